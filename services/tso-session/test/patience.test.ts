import { Patience } from '../src/sessions/patience';

const RULE = { totalMs: 30_000, silenceMs: 5000 };

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

describe.each(['real time under a frozen sandbox clock', 'moves of the sandbox clock'])('%s', (kind) => {
  let sandboxTime = 0;
  const clock = { now: () => sandboxTime };
  const pass = (ms) => (kind.startsWith('real') ? jest.advanceTimersByTime(ms) : (sandboxTime += ms));

  test('silence counts from the last new line', () => {
    const patience = new Patience(clock, RULE);
    pass(4000);
    expect(patience.remainingMs(0)).toBe(1000);
    expect(patience.remainingMs(1)).toBe(5000);
    pass(4999);
    expect(patience.remainingMs(1)).toBe(1);
    pass(1);
    expect(patience.remainingMs(1)).toBe(0);
  });

  test('new lines do not extend the total', () => {
    const patience = new Patience(clock, RULE);
    pass(29_999);
    expect(patience.remainingMs(1)).toBe(1);
    pass(1);
    expect(patience.remainingMs(2)).toBe(0);
  });
});
