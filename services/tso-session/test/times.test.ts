import { longDate, ordinalDate, timeOnDate, twelveHourTime } from '../src/times';

test.each([
  ['2021-04-06T07:35:12Z', '07:35:12 AM', 'APRIL 6,2021', '2021.096'],
  ['2024-01-01T00:00:00Z', '12:00:00 AM', 'JANUARY 1,2024', '2024.001'],
  ['2024-12-31T12:59:59.999Z', '12:59:59 PM', 'DECEMBER 31,2024', '2024.366'],
])('%s', (iso, ...expected) => {
  const time = Date.parse(iso);
  expect([twelveHourTime(time), longDate(time, ','), ordinalDate(time)]).toEqual(expected);
});

test('logon messages have a blank before the year', () => {
  expect(timeOnDate(Date.parse('2015-11-03T21:17:16Z'))).toBe('21:17:16 ON NOVEMBER 3, 2015');
});
