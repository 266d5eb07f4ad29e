import { beginTurn, catchUp, linesOf, newTerminal, outputFor, show, typeIn } from '../src/sessions/turns';

const fresh = () => newTerminal({ profile: {}, allocations: [] });

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

test('a command whose replica died is reported, not run again, and the next one follows', () => {
  const terminal = fresh();
  ['delete a.b', 'time'].forEach((input) => typeIn(terminal, input, false));
  expect(beginTurn(terminal)).toBe('delete a.b');
  catchUp(terminal, 0, 1000);
  expect(beginTurn(terminal)).toBeUndefined();

  jest.advanceTimersByTime(10_001);
  catchUp(terminal, 0, 1000);
  expect(linesOf(terminal.unread)).toEqual(['IKJ56641I DELETE ENDED DUE TO ERROR+', 'READY ']);
  expect(beginTurn(terminal)).toBe('time');
});

test('output is kept for the request that waits for it, until its replica dies', () => {
  const terminal = fresh();
  const turn = typeIn(terminal, 'time', true);
  beginTurn(terminal);
  show(terminal, { lines: ['NOON'] });
  expect([linesOf(outputFor(terminal)), linesOf(outputFor(terminal, turn))]).toEqual([[], ['NOON']]);
  jest.advanceTimersByTime(10_001);
  expect(linesOf(outputFor(terminal))).toEqual(['NOON']);
});

test('a client that sends and never receives is stopped after 100 inputs', () => {
  const terminal = fresh();
  for (let count = 0; count < 100; count++) {
    typeIn(terminal, 'time', false);
    beginTurn(terminal);
    show(terminal, { lines: ['READY '] });
  }
  expect(() => typeIn(terminal, 'time', false)).toThrow('temporarily unavailable');
  expect(typeIn(terminal, 'time', true)).toBe(101);
});
