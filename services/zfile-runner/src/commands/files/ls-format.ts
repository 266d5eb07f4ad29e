import type { DirectoryEntry, Stat } from '@zsandbox/host/files';
import { Names } from '@zsandbox/host/users';
import { formatPermissions } from '@zsandbox/shared/modes';
import type { CommandContext } from '../command';
import type { Arguments } from '../options';
import { blocksOf } from './blocks';

const TYPE_LETTERS = { file: '-', directory: 'd', symlink: 'l' };
const HALF_YEAR_MS = (365.25 / 2) * 24 * 60 * 60 * 1000;

interface Column {
  align: 'left' | 'right';
  text(stat: Stat): string | Promise<string>;
}

/** Writes the lines of ls, with each column as wide as its widest cell. */
export class ListingWriter {
  private readonly isLong: boolean;
  private readonly columns: Column[] = [];

  constructor(
    private readonly context: CommandContext,
    private readonly args: Arguments,
  ) {
    this.isLong = [...'lngo'].some((letter) => args.has(letter));
    if (args.has('s')) this.columns.push({ align: 'right', text: (stat) => String(this.blocks(stat)) });
    if (this.isLong) this.columns.push(...longColumns(context, args));
  }

  /** Whether a symbolic link that is an operand is listed itself, rather than the directory it leads to. */
  get describesLinks(): boolean {
    return this.isLong || this.args.has('F');
  }

  async writeTotal(entries: readonly DirectoryEntry[]): Promise<void> {
    if (this.columns.length === 0) return;
    await this.context.stdout.printLine(`total ${entries.reduce((sum, { stat }) => sum + this.blocks(stat), 0)}`);
  }

  async write(entries: readonly DirectoryEntry[]): Promise<void> {
    const widths = this.columns.map(() => 0);
    for (const { stat } of entries) {
      await this.context.pause();
      for (const [index, cell] of (await this.cells(stat)).entries()) {
        widths[index] = Math.max(widths[index] ?? 0, cell.length);
      }
    }
    for (const entry of entries) {
      const cells = (await this.cells(entry.stat)).map((cell, index) =>
        this.columns[index]?.align === 'left' ? cell.padEnd(widths[index] ?? 0) : cell.padStart(widths[index] ?? 0),
      );
      await this.context.stdout.printLine([...cells, entry.name + this.suffix(entry.stat)].join(' '));
    }
  }

  private cells(stat: Stat): Promise<string[]> {
    return Promise.all(this.columns.map(async (column) => column.text(stat)));
  }

  private blocks(stat: Stat): number {
    return blocksOf(stat) / (this.args.has('k') ? 2 : 1);
  }

  private suffix({ type, mode, target }: Stat): string {
    if (type === 'symlink' && this.isLong) return ` -> ${target}`;
    if (type === 'directory') return this.args.has('F') || this.args.has('p') ? '/' : '';
    if (!this.args.has('F')) return '';
    return type === 'symlink' ? '@' : mode & 0o111 ? '*' : '';
  }
}

function longColumns({ host }: CommandContext, args: Arguments): Column[] {
  const names = args.has('n') ? undefined : new Names(host);
  const now = host.clock.now();
  const owner: Column = { align: 'left', text: async ({ uid }) => (await names?.user(uid)) ?? String(uid) };
  const group: Column = { align: 'left', text: async ({ gid }) => (await names?.group(gid)) ?? String(gid) };
  return [
    { align: 'left', text: modeText },
    { align: 'right', text: ({ links }) => String(links) },
    ...(args.has('g') ? [] : [owner]),
    ...(args.has('o') ? [] : [group]),
    { align: 'right', text: ({ size }) => String(size) },
    { align: 'left', text: ({ mtime }) => timeText(mtime, now) },
  ];
}

function modeText({ type, mode, acls = {} }: Stat): string {
  const hasAcl = [acls.access, acls.fileDefault, acls.directoryDefault].some((entries) => entries?.length);
  return `${TYPE_LETTERS[type]}${formatPermissions(mode)}${hasAcl ? '+' : ''}`;
}

/** `Jan  5 14:06`, or `Jan  5  2024` for a time more than half a year away. */
function timeText(time: number, now: number): string {
  const [, day, month, year = '', clock = ''] = new Date(time).toUTCString().split(' ');
  const detail = Math.abs(now - time) < HALF_YEAR_MS ? clock.slice(0, 5) : year.padStart(5);
  return `${month} ${String(Number(day)).padStart(2)} ${detail}`;
}
