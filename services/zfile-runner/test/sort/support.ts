import { execFileSync } from 'node:child_process';
import { tmpdir } from 'node:os';
import { inlineRunner } from '@zsandbox/platform/workers';
import { parseArguments } from '../../src/commands/options';
import { sortTasks } from '../../src/commands/sort/engine/tasks';
import { sortSpec } from '../../src/commands/sort/spec';
import { parseOrdering } from '../../src/commands/sort/ordering';

export function jobFor(options, { memoryBytes = 2 ** 26, inputBytes = 2 ** 31, ...rest } = {}) {
  return {
    ordering: parseOrdering(parseArguments(sortSpec, options)),
    limits: { memoryBytes, inputBytes },
    scratchDirectory: tmpdir(),
    pause: async () => undefined,
    takeTurn: async () => () => undefined,
    threads: inlineRunner(sortTasks),
    ...rest,
  };
}

export async function gather(chunks) {
  const all = [];
  for await (const chunk of chunks) all.push(chunk);
  return Buffer.concat(all);
}

export function gnuSort(options, input) {
  const env = { PATH: process.env.PATH, LC_ALL: 'C' };
  return execFileSync('sort', ['-s', ...options], { input, env, encoding: 'latin1', maxBuffer: Infinity });
}
