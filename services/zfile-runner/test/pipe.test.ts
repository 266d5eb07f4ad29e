import { setImmediate } from 'node:timers/promises';
import { pacedInput } from '../src/streams/paced';
import { Pacer } from '../src/streams/pacer';
import { BrokenPipe, Pipe } from '../src/streams/pipe';

test('a writer waits for the reader, and ends when the reader goes', async () => {
  const pipe = new Pipe();
  let written = 0;
  const writer = (async () => {
    for (;;) {
      written += 64;
      await pipe.write(Buffer.alloc(64 * 1024));
    }
  })();
  await setImmediate();
  expect(written).toBe(256);
  pipe.fail(new BrokenPipe());
  await expect(writer).rejects.toBeInstanceOf(BrokenPipe);
});

test('a second reader goes on where the first stopped', async () => {
  const input = pacedInput([Buffer.from('a'), Buffer.from('b')].values(), new Pacer());
  const seen = [];
  for await (const chunk of input) {
    seen.push(`first ${chunk}`);
    break;
  }
  for await (const chunk of input) seen.push(`second ${chunk}`);
  expect(seen).toEqual(['first a', 'second b']);
});

test('the end of a cancelled producer is an error, not the end of the input', async () => {
  const pacer = new Pacer();
  const pipe = new Pipe();
  const reading = pacedInput(pipe[Symbol.asyncIterator](), pacer)[Symbol.asyncIterator]().next();
  pacer.stop(new Error('cancelled'));
  pipe.end();
  await expect(reading).rejects.toThrow('cancelled');
});

test('a loop that never waits for I/O still lets timers run', async () => {
  const pacer = new Pacer();
  setTimeout(() => pacer.stop(new Error('the timer ran')), 5);
  const spin = async () => {
    for (;;) await pacer.pause();
  };
  await expect(spin()).rejects.toThrow('the timer ran');
});
