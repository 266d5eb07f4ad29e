import { describeErrno, FileError, findStat, inGroups, pathInside, stat, walk, type Stat } from '@zsandbox/host/files';
import type { HostSession } from '@zsandbox/host/mainframe';
import { LimitError } from '@zsandbox/platform/errors';
import { hangUpSignal } from '@zsandbox/platform/http';
import { restError, type RestError } from '../../errors';
import type { RestRequest } from '../../requests';

const MAX_DIAGNOSTICS = 100;
/** The host's words before the name of a file at fault. None is known for the other programs. */
const FILE_MESSAGES = new Map([
  ['chmod', 'FSUM6180 file '],
  ['chown', 'FSUM6180 file '],
  ['chtag', 'FSUM6180 file '],
  ['cp', 'FSUM6258 cannot open file '],
]);

/** A failure of the command that is not about one file. The message follows the program's name. */
export class UtilityError extends Error {}

/** What to do with a symbolic link: act on what it leads to, pass over it, or act on the link. */
type LinkPolicy = 'follow' | 'suppress' | 'itself';

/** One run of the shell command that the host starts for a utility request, and what it printed. */
export class Invocation {
  readonly host: HostSession;
  /** The last operand, from the URL. */
  readonly path: string;
  /** Aborts when the client hangs up. */
  readonly signal: AbortSignal;
  /** Undefined for a command that lists nothing. */
  stdout: string[] | undefined;
  readonly stderr: string[] = [];
  private printedBytes = 0;
  private failed = false;

  constructor(
    readonly request: RestRequest,
    private readonly program: string,
    private readonly options: string[],
  ) {
    this.host = request.host;
    this.path = request.path;
    this.signal = hangUpSignal(request.res);
  }

  print(lines: string[]): void {
    const { outputBytes } = this.host.config.limits;
    this.printedBytes += Buffer.byteLength(lines.join('\n'));
    if (this.printedBytes > outputBytes) throw new LimitError('limits.outputBytes', outputBytes);
    (this.stdout ??= []).push(...lines);
  }

  warn(message: string): void {
    if (this.stderr.length < MAX_DIAGNOSTICS) this.stderr.push(`${this.program}: ${message}`);
  }

  /** Runs one step. If it fails, so will the request, but later steps still run. */
  async attempt(step: () => unknown): Promise<void> {
    try {
      await step();
    } catch (error) {
      if (!(error instanceof FileError || error instanceof UtilityError)) throw error;
      this.fail(error);
    }
  }

  /** Runs a step for each item, all at once. Failures are told in the order of the items. */
  async attemptEach<Item>(items: Item[], step: (item: Item) => Promise<unknown>): Promise<void> {
    const steps = items.map(step);
    await Promise.allSettled(steps);
    for (const settled of steps) await this.attempt(() => settled);
  }

  /** Visits the path, or with `recursive` its whole tree. Only a link at the very top is ever entered. */
  async visit(
    { recursive, links }: { recursive: boolean; links: LinkPolicy },
    action: (path: string, file: Stat) => unknown,
  ): Promise<void> {
    const entries = walk(this.host, this.path, {
      links: links === 'follow' ? 'start' : 'none',
      shouldEnter: () => recursive,
      onError: this.fail,
    });
    for await (const group of inGroups(entries)) {
      await this.attemptEach(group, async ({ path, stat: entry }) => {
        const isLink = entry.type === 'symlink';
        if (isLink && links === 'suppress') return;
        await action(path, isLink && links === 'follow' ? await stat(this.host, path) : entry);
      });
    }
  }

  /** Where `source` goes: to the path, or into it if it is a directory. */
  async destinationOf(source: string, { follow = true } = {}): Promise<string> {
    const present = await findStat(this.host, this.path, { follow });
    return present?.type === 'directory' ? pathInside(this.path, source) : this.path;
  }

  /** The host's report of a command that ended with 1: the command line, then what it complained of. */
  get failure(): RestError | undefined {
    if (!this.failed) return undefined;
    const command = [`/bin/${this.program}`, ...this.options, this.path].join(' ');
    const [diagnostic = '', ...others] = this.stderr;
    return others.reduce((error, line) => error.withNote(line), restError('utilityFailed', { command, diagnostic }));
  }

  /** Makes the request fail in the end. */
  readonly fail = (error: FileError | UtilityError): void => {
    this.failed = true;
    if (!(error instanceof FileError)) return this.warn(error.message);
    const { path, code, note } = error;
    const cause = [describeErrno(code), code === 'ENOENT' && '(errno2=0x053B006C)', note].filter(Boolean).join(' ');
    this.warn(`${FILE_MESSAGES.get(this.program) ?? ''}"${path}": ${cause}`);
  };
}
