import { EXIT_BROKEN_PIPE } from '../../interpreter/failures';
import { MAX_ARGUMENT_SPACE, spaceOf } from '../argument-space';
import type { Command } from '../command';
import { CommandError, UsageError } from '../errors';
import type { Arguments } from '../options';
import { parseCount } from './counts';
import { readItems, type Item } from './xargs-input';

const SOME_FAILED = 123;
const GIVE_UP = 255;
/** A command's exit codes that stop xargs, and the code that xargs then gives. */
const FATAL_CODES = new Map([
  [126, 126],
  [127, 127],
  [EXIT_BROKEN_PIPE, 125],
  [GIVE_UP, 124],
]);

type CommandLines = AsyncGenerator<readonly string[], void>;

export const xargs: Command = {
  name: 'xargs',
  summary: 'Run a command with arguments read from standard input',
  options: [
    { letter: '0', summary: 'Arguments end with a NUL byte and are not quoted' },
    { letter: 'r', summary: 'Run nothing if there is no argument' },
    { letter: 't', summary: 'Display each command on standard error first' },
    { letter: 'E', value: 'word', summary: 'Stop reading at this argument' },
    { letter: 'I', value: 'marker', summary: 'Run once for each line, put in place of the marker' },
    { letter: 'L', value: 'count', summary: 'Use at most this many lines each time' },
    { letter: 'n', value: 'count', summary: 'Use at most this many arguments each time' },
    { letter: 's', value: 'size', summary: 'Keep each command within this many bytes' },
  ],
  operands: { syntax: '[command [argument ...]]' },
  async run(context, args) {
    const command = args.operands.length > 0 ? args.operands : ['echo'];
    const marker = args.value('I');
    if (marker === '') throw new UsageError('the marker of -I is empty');
    const items = until(args.value('E'), readItems(context.stdin, args.has('0') ? 'nul' : marker ? 'lines' : 'words'));
    let exitCode = 0;
    for await (const words of marker ? inserted(command, items, marker, args) : appended(command, items, args)) {
      if (args.has('t')) await context.stderr.printLine(words.join(' '));
      const code = await context.run(words);
      const fatal = FATAL_CODES.get(code);
      if (code === GIVE_UP) await context.warn(`${words[0]}: exited with code ${code}, so the rest is not run`);
      if (fatal) return fatal;
      if (code !== 0) exitCode = SOME_FAILED;
      await context.pause();
    }
    return exitCode;
  },
};

function limitOf(args: Arguments, letter: string): number {
  const value = args.value(letter);
  return value === undefined ? Infinity : parseCount(letter, value, 1);
}

const spaceLimit = (args: Arguments): number => Math.min(limitOf(args, 's'), MAX_ARGUMENT_SPACE);
const tooLong = (limit: number): Error => new CommandError(`the command would be over the limit of ${limit} bytes`);

async function* until(endWord: string | undefined, items: AsyncIterable<Item>): AsyncGenerator<Item, void> {
  for await (const item of items) {
    if (endWord && item.text === endWord) return;
    yield item;
  }
}

async function* inserted(
  [name = '', ...words]: readonly string[],
  items: AsyncIterable<Item>,
  marker: string,
  args: Arguments,
): CommandLines {
  const limit = spaceLimit(args);
  const templates = words.map((word) => word.split(marker));
  const markers = templates.flat().length - words.length;
  for await (const { text } of items) {
    if (spaceOf([name, ...words]) + markers * (text.length - marker.length) > limit) throw tooLong(limit);
    yield [name, ...templates.map((parts) => parts.join(text))];
  }
}

async function* appended(command: readonly string[], items: AsyncIterable<Item>, args: Arguments): CommandLines {
  const [maxWords, maxLines, limit] = [limitOf(args, 'n'), limitOf(args, 'L'), spaceLimit(args)];
  const room = limit - spaceOf(command);
  let batch = { words: [] as string[], lines: 0, space: 0 };
  let mustRun = !args.has('r');
  const take = (): string[] => {
    const { words } = batch;
    batch = { words: [], lines: 0, space: 0 };
    mustRun = false;
    return command.concat(words);
  };
  for await (const { text, endsLine } of items) {
    const space = spaceOf([text]);
    if (space > room) throw tooLong(limit);
    if (batch.space + space > room) yield take();
    batch.words.push(text);
    batch.space += space;
    if (endsLine) batch.lines++;
    if (batch.words.length === maxWords || batch.lines === maxLines) yield take();
  }
  if (batch.words.length > 0 || mustRun) yield take();
}
