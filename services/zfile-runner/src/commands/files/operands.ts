import {
  FileError,
  findStat,
  joinPath,
  pathInside,
  walk,
  type WalkEntry,
  type WalkOptions,
} from '@zsandbox/host/files';
import type { CommandContext, OptionSpec } from '../command';
import { CommandError } from '../errors';
import type { Arguments } from '../options';

export const FOLLOW_OPTIONS: readonly OptionSpec[] = [
  { letter: 'H', summary: 'Follow the symbolic links that are operands' },
  { letter: 'L', summary: 'Follow all symbolic links' },
  { letter: 'P', summary: 'Follow no symbolic link' },
];

/** The last of -H, -L and -P decides. */
export function linksToFollow({ options }: Arguments): WalkOptions['links'] {
  const letter = options.findLast((option) => 'HLP'.includes(option.letter))?.letter;
  return letter === 'H' ? 'start' : letter === 'L' ? 'all' : 'none';
}

export interface VisitedEntry extends WalkEntry {
  /** The path in the user's own terms, starting with the operand. */
  shown: string;
}

/** Works through operands, reporting each failure and going on. */
export class Operands {
  exitCode = 0;

  constructor(private readonly context: CommandContext) {}

  /** Runs an action on an operand's absolute path. A failure further down is named by its own path. */
  async attempt(operand: string, action: (path: string) => Promise<unknown>): Promise<void> {
    await this.context.pause();
    try {
      await action(this.context.resolve(operand));
    } catch (error) {
      await this.report(operand, error);
    }
  }

  /** Resolves to the exit code so far. */
  async each(
    operands: readonly string[],
    action: (path: string, operand: string) => Promise<unknown>,
  ): Promise<number> {
    for (const operand of operands) await this.attempt(operand, (path) => action(path, operand));
    return this.exitCode;
  }

  /** Visits each operand and everything below it. */
  walk(
    operands: readonly string[],
    options: WalkOptions,
    visit: (entry: VisitedEntry) => Promise<unknown>,
  ): Promise<number> {
    return this.each(operands, async (path, operand) => {
      const onError = (error: unknown): Promise<void> => this.report(operand, error);
      for await (const entry of walk(this.context.host, path, { ...options, onError })) {
        const shown = entry.depth === 0 ? operand : joinPath(operand, entry.relativePath);
        await this.context.pause();
        await visit({ ...entry, shown }).catch(onError);
      }
    });
  }

  /** For cp, mv and ln: each source goes to the last operand, or into it if that is a directory. */
  async transfer(
    operands: readonly string[],
    action: (from: string, to: string, source: string) => Promise<unknown>,
  ): Promise<number> {
    const { context } = this;
    const [sources, target] = [operands.slice(0, -1), operands.at(-1) ?? ''];
    await this.attempt(target, async (targetPath) => {
      const intoDirectory = (await findStat(context.host, targetPath))?.type === 'directory';
      if (!intoDirectory && sources.length > 1) throw new CommandError(`${target} is not a directory`);
      await this.each(sources, (from, source) => {
        const to = intoDirectory ? pathInside(targetPath, source) : targetPath;
        return action(from, to, source);
      });
    });
    return this.exitCode;
  }

  async report(operand: string, error: unknown): Promise<void> {
    if (!(error instanceof FileError || error instanceof CommandError)) throw error;
    const subject = error instanceof FileError ? this.asTyped(error.path, operand) : operand;
    await this.context.attempt(subject, () => Promise.reject(error));
    this.exitCode = 1;
  }

  /** Undoes `resolve`, unless the user gave an absolute path. */
  private asTyped(path: string, operand: string): string {
    const here = joinPath(this.context.cwd, '');
    return !operand.startsWith('/') && path.startsWith(here) ? path.slice(here.length) : path;
  }
}
