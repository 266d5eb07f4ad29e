import { FileError, findStat, listPages } from '@zsandbox/host/files';
import { compileWildcard, hasWildcard, PatternError, unescapeWildcard } from '@zsandbox/shared/patterns';
import { CommandError } from '../commands/errors';
import { inEbcdicOrder } from '../streams/ebcdic-order';
import { overLimit } from './failures';
import type { Shell } from './shell';

function compile(segment: string): (name: string) => boolean {
  try {
    const matches = compileWildcard(segment);
    const seesHidden = unescapeWildcard(segment).startsWith('.');
    return (name) => (seesHidden || !name.startsWith('.')) && matches(name);
  } catch (error) {
    throw error instanceof PatternError ? new CommandError(error.message) : error;
  }
}

/** As in any shell, a directory that cannot be read holds no matches. */
function ignoreFileError(error: unknown): undefined {
  if (!(error instanceof FileError)) throw error;
}

/** Expands the wildcards of one command, within one budget for them all. */
export class Wildcards {
  private readonly spent = { wildcardDirectories: 0, wildcardNames: 0 };

  constructor(private readonly shell: Shell) {}

  /** The paths that match, in EBCDIC order. */
  async expand(pattern: string): Promise<string[]> {
    return inEbcdicOrder(await this.descend(pattern.split('/')), (path) => path, this.shell.run.pacer);
  }

  /** One level at a time, and charged in advance, so that an explosion is refused before its work is done. */
  private async descend(segments: string[]): Promise<string[]> {
    let prefixes = [''];
    let literal = '';
    for (const [index, segment] of segments.entries()) {
      const separator = index < segments.length - 1 ? '/' : '';
      if (!hasWildcard(segment)) {
        literal += unescapeWildcard(segment) + separator;
        continue;
      }
      this.spend('wildcardDirectories', prefixes.length);
      const matches = compile(segment);
      const found: string[] = [];
      for (const prefix of prefixes)
        await this.collect(prefix + literal, matches, separator, found).catch(ignoreFileError);
      [prefixes, literal] = [found, ''];
    }
    if (hasWildcard(segments.at(-1) ?? '')) return prefixes;
    return this.existing(prefixes.map((prefix) => prefix + literal));
  }

  private async collect(
    directory: string,
    matches: (name: string) => boolean,
    separator: string,
    found: string[],
  ): Promise<void> {
    const { run, state } = this.shell;
    for await (const entries of listPages(run.host, state.resolve(directory || '.'))) {
      this.spend('wildcardNames', entries.length);
      for (const { name, stat } of entries) {
        await run.pacer.pause();
        if ((separator === '' || stat.type !== 'file') && matches(name)) found.push(directory + name + separator);
      }
    }
  }

  private async existing(paths: string[]): Promise<string[]> {
    const { run, state } = this.shell;
    this.spend('wildcardDirectories', paths.length);
    const found: string[] = [];
    for (const path of paths) {
      await run.pacer.pause();
      if (await findStat(run.host, state.resolve(path), { follow: false }).catch(ignoreFileError)) found.push(path);
    }
    return found;
  }

  private spend(limit: keyof Wildcards['spent'], count: number): void {
    const { limits } = this.shell.run.host.config;
    if ((this.spent[limit] += count) > limits[limit]) throw overLimit(limits, limit, 'the wildcards reach too far');
  }
}
