import { WorkerPool } from '@zsandbox/platform/workers';
import { fromEbcdic, toEbcdic } from '@zsandbox/shared/codepages';
import type { CommandContext } from '../../commands/command';
import { readScript } from '../read-script';
import type { Segment } from '../contract';
import { parseCommandLine, switchesInFirstLine } from './command-line';
import { runScript } from './run-script';
import type { ScriptTasks } from './scripts';

/** One thread, since it holds the scripts' state. It is not the sorts', so no script can keep a sort waiting. */
const thread = new WorkerPool<ScriptTasks>({ worker: 'zfile-runner/perl', threads: 1 });

/** A script sees only what IBM-1047 can hold. */
const asHostText = (text: string): string => fromEbcdic(toEbcdic(text));

/** The segment behind /usr/bin/perl. */
export const perl: Segment<CommandContext> = {
  name: 'QZZ9',
  async main(context, words) {
    const { switches, lines, operands } = parseCommandLine(words);
    const [name = '-', ...args] = lines.length > 0 ? ['-e', ...operands] : operands;
    const source = lines.length > 0 ? asHostText(lines.join('\n')) : await readScript(context, name);
    const invocation = {
      name: asHostText(name),
      source,
      switches: switches + switchesInFirstLine(source),
      args: args.map(asHostText),
      env: new Map(Array.from(context.env, ([key, value]) => [key, asHostText(value)])),
      memoryBytes: context.host.config.limits.perlMemoryBytes,
    };
    return runScript(context, invocation, thread);
  },
};
