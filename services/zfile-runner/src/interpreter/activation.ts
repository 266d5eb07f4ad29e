import { baseName, EXECUTE, FileError, findStat, joinPath, mayAccess, openFile } from '@zsandbox/host/files';
import type { CommandContext } from '../commands/command';
import { CommandError } from '../commands/errors';
import type { Segment } from '../segments/contract';
import { asCommandError, EXIT_CANNOT_RUN, EXIT_NOT_FOUND, overLimit } from './failures';
import { FIRST_LINE_BYTES, parseFirstLine } from './first-line';
import type { Shell } from './shell';

interface Activation {
  /** Of the file that names the segment, such as `perl`. */
  name: string;
  segment: Segment<CommandContext>;
  args: readonly string[];
}

/** Follows `#!` lines from the file that a command names to the segment that will run. */
export async function findActivation(name: string, typedArgs: readonly string[], shell: Shell): Promise<Activation> {
  const { host, segments } = shell.run;
  const { limits } = host.config;
  const visited = new Set<string>();
  let path = name.includes('/') ? name : await searchPath(name, shell);
  let subject = name;
  let args = typedArgs;
  for (;;) {
    const refusal = (reason: string): Error => new CommandError(`${subject}: ${reason}`, EXIT_CANNOT_RUN);
    const { stat, content } = await openFile(host, shell.state.resolve(path), EXECUTE).catch((error: unknown) => {
      const missing = error instanceof FileError && error.code === 'ENOENT';
      throw asCommandError(error, subject, missing ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN);
    });
    if (visited.has(stat.id)) throw refusal('the #! lines form a loop');
    if (visited.size > limits.nesting)
      throw overLimit(limits, 'nesting', `${name}: too many interpreters lie behind it`);
    visited.add(stat.id);

    const line = parseFirstLine(await host.contents.readAll(content, { end: FIRST_LINE_BYTES }));
    if (line.kind === 'bad') throw refusal(line.reason);
    if (line.kind === 'segment') {
      const segment = segments.get(line.target);
      if (!segment) throw refusal(`segment ${line.target} is not loaded`);
      return { name: baseName(path), segment, args: [...line.options, ...args] };
    }
    args = [...line.options, path, ...args];
    path = line.target;
    subject = `${name}: interpreter ${path}`;
  }
}

/** The first executable file of that name, or else the first that is not, for the error that it will give. */
async function searchPath(name: string, { run, state }: Shell): Promise<string> {
  let unusable: string | undefined;
  for (const directory of state.parameter('PATH')?.split(':') ?? []) {
    await run.pacer.pause();
    const path = joinPath(directory || '.', name);
    const file = await findStat(run.host, state.resolve(path)).catch((error: unknown) => void asCommandError(error));
    if (file?.type !== 'file') continue;
    if (mayAccess(run.host.user, file, EXECUTE)) return path;
    unusable ??= path;
  }
  if (unusable !== undefined) return unusable;
  throw new CommandError(`${name}: command not found; ZFILE HELP lists the commands`, EXIT_NOT_FOUND);
}
