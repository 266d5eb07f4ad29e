import { MAX_ARGUMENT_SPACE, spaceOf } from '../../argument-space';
import { UsageError } from '../../errors';
import type { Parts, Predicate, Primary } from './plan';

/** The primaries that do something, or steer the walk. */
export const ACTIONS: readonly Primary[] = [
  { syntax: '-print', summary: 'Display the path', build: (parts) => print(parts, '\n') },
  { syntax: '-print0', summary: 'The same, ended by NUL, for xargs -0', build: (parts) => print(parts, '\0') },
  { syntax: '-exec command \\;', summary: 'Run it with the path for {}; end with {} + to pass many', build: exec },
  { syntax: '-prune', summary: 'Do not enter this directory', build: prune },
  setting('-depth', 'Visit a directory after its contents', ({ plan }) => (plan.childrenFirst = true)),
  setting('-xdev', 'Enter no other file system', ({ plan }) => (plan.staysOnFileSystem = true)),
  setting('-maxdepth n', 'Go at most n levels down', ({ plan, operand }) => (plan.maxDepth = depth(operand()))),
  setting('-mindepth n', 'Start n levels down', ({ plan, operand }) => (plan.minDepth = depth(operand()))),
];

function setting(syntax: string, summary: string, apply: (parts: Parts) => unknown): Primary {
  const build = (parts: Parts): Predicate => {
    apply(parts);
    return () => true;
  };
  return { syntax, summary, build };
}

function depth(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new UsageError(`"${text}" is not a depth`);
}

function print({ context, plan }: Parts, end: string): Predicate {
  plan.hasAction = true;
  return ({ shown }) => context.stdout.print(shown + end).then(() => true);
}

function prune({ plan }: Parts): Predicate {
  return ({ path }) => {
    plan.pruned = path;
    return true;
  };
}

function exec(parts: Parts): Predicate {
  const { context, plan, operand } = parts;
  plan.hasAction = true;
  const words: string[] = [];
  let word;
  while ((word = operand()) !== ';' && !(word === '+' && words.at(-1) === '{}')) words.push(word);
  const command = word === '+' ? words.slice(0, -1) : words;
  if (command.length === 0) throw new UsageError('-exec needs a command');
  if (word === '+') return execInBatches(parts, command);
  return async ({ shown }) => (await context.run(command.map((part) => part.split('{}').join(shown)))) === 0;
}

function execInBatches({ context, plan }: Parts, command: string[]): Predicate {
  const room = MAX_ARGUMENT_SPACE - spaceOf(command);
  const paths: string[] = [];
  let used = 0;
  let succeeded = true;
  const flush = async (): Promise<boolean> => {
    if (paths.length > 0 && (await context.run(command.concat(paths.splice(0)))) !== 0) succeeded = false;
    used = 0;
    return succeeded;
  };
  plan.finishers.push(flush);
  return async ({ shown }) => {
    if (used + spaceOf([shown]) > room) await flush();
    paths.push(shown);
    used += spaceOf([shown]);
    return true;
  };
}
