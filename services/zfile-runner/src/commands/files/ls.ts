import {
  FileError,
  findStat,
  joinPath,
  listDots,
  listPages,
  stat,
  type DirectoryEntry,
  type Stat,
} from '@zsandbox/host/files';
import { inEbcdicOrder } from '../../streams/ebcdic-order';
import type { Command, CommandContext } from '../command';
import { CommandError } from '../errors';
import type { Arguments } from '../options';
import { ListingWriter } from './ls-format';
import { FOLLOW_OPTIONS, linksToFollow, Operands } from './operands';

/** A directory is held whole, to be sorted. */
const MAX_ENTRIES = 250_000;

export const ls: Command = {
  name: 'ls',
  summary: 'List files and the contents of directories',
  options: [
    { letter: '1', summary: 'One name a line (it always is)' },
    { letter: 'a', summary: 'Include the names that start with a dot' },
    { letter: 'A', summary: 'The same, but not . and ..' },
    { letter: 'd', summary: 'List a directory itself, not its contents' },
    { letter: 'F', summary: 'Mark directories with /, executable files with * and links with @' },
    { letter: 'g', summary: 'As -l, without the owner' },
    { letter: 'k', summary: 'Count 1024-byte blocks' },
    { letter: 'l', summary: 'Display the mode, links, owner, group, size and time' },
    { letter: 'n', summary: 'As -l, with numbers for the owner and group' },
    { letter: 'o', summary: 'As -l, without the group' },
    { letter: 'p', summary: 'Mark directories with /' },
    { letter: 'r', summary: 'Reverse the order' },
    { letter: 'R', summary: 'List the directories below too' },
    { letter: 's', summary: 'Display the 512-byte blocks that each file uses' },
    { letter: 'S', summary: 'Put the largest first' },
    { letter: 't', summary: 'Put the newest first' },
    ...FOLLOW_OPTIONS,
  ],
  operands: { syntax: '[path ...]' },
  run: (context, args) => new Lister(context, args).run(),
};

class Lister {
  private readonly operands: Operands;
  private readonly writer: ListingWriter;
  /** The directories being listed, to notice a link that leads back into one. */
  private readonly open = new Set<string>();
  private gap = '';

  constructor(
    private readonly context: CommandContext,
    private readonly args: Arguments,
  ) {
    this.operands = new Operands(context);
    this.writer = new ListingWriter(context, args);
  }

  async run(): Promise<number> {
    const { args, context } = this;
    const follows = linksToFollow(args) !== 'none' || !(this.writer.describesLinks || args.has('d') || args.has('P'));
    const found: DirectoryEntry[] = [];
    await this.operands.each(args.operands.length > 0 ? args.operands : ['.'], async (path, name) => {
      const own = await stat(context.host, path, { follow: false });
      found.push({ name, stat: follows ? await this.through(path, own) : own });
    });
    const entries = await this.sorted(found);
    const isOpened = (entry: DirectoryEntry): boolean => entry.stat.type === 'directory' && !args.has('d');
    await this.writer.write(entries.filter((entry) => !isOpened(entry)));
    if (!entries.every(isOpened)) this.gap = '\n';
    for (const directory of entries.filter(isOpened)) await this.listDirectory(directory);
    return this.operands.exitCode;
  }

  private listDirectory({ name: shown, stat: { id } }: DirectoryEntry): Promise<void> {
    const { args, context } = this;
    return this.operands.attempt(shown, async (path) => {
      if (this.open.has(id)) throw new FileError('ELOOP', path);
      const entries = await this.sorted(await this.read(path, shown));
      if (args.operands.length > 1 || args.has('R')) await context.stdout.printLine(`${this.gap}${shown}:`);
      this.gap = '\n';
      await this.writer.writeTotal(entries);
      await this.writer.write(entries);
      if (!args.has('R')) return;
      this.open.add(id);
      for (const entry of entries) {
        if (entry.stat.type !== 'directory' || entry.name === '.' || entry.name === '..') continue;
        await this.listDirectory({ ...entry, name: joinPath(shown, entry.name) });
      }
      this.open.delete(id);
    });
  }

  private async read(path: string, shown: string): Promise<DirectoryEntry[]> {
    const { args, context } = this;
    const showsHidden = args.has('a') || args.has('A');
    const follows = linksToFollow(args) === 'all';
    const entries: DirectoryEntry[] = [];
    for await (const page of listPages(context.host, path)) {
      await context.pause();
      for (const { name, stat: own } of page) {
        if (name.startsWith('.') && !showsHidden) continue;
        entries.push({ name, stat: follows ? await this.through(joinPath(path, name), own) : own });
      }
      if (entries.length > MAX_ENTRIES) throw new CommandError(`${shown} has over ${MAX_ENTRIES} entries; use find`);
    }
    if (args.has('a')) entries.push(...(await listDots(context.host, path)));
    return entries;
  }

  /** A link that leads nowhere is listed as a link. */
  private async through(path: string, own: Stat): Promise<Stat> {
    return own.type === 'symlink' ? ((await findStat(this.context.host, path)) ?? own) : own;
  }

  /** By size or time if asked, then by name in EBCDIC order. */
  private async sorted(entries: DirectoryEntry[]): Promise<DirectoryEntry[]> {
    const by = this.args.options.findLast(({ letter }) => letter === 'S' || letter === 't')?.letter;
    const sorted = await inEbcdicOrder(entries, ({ name }) => name, this.context);
    const field = by === 'S' ? 'size' : 'mtime';
    if (by) sorted.sort((a, b) => b.stat[field] - a.stat[field]);
    return this.args.has('r') ? sorted.reverse() : sorted;
  }
}
