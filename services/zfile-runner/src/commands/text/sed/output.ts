import { toEbcdic } from '@zsandbox/shared/codepages';
import type { CommandContext, FileOutput } from '../../command';
import { CommandError } from '../../errors';
import { CONTROL_ESCAPES } from '../escapes';
import { TextBuffer } from '../lines';
import type { Instruction } from './script';

const MAX_FILES = 32;
const MAX_QUEUED = 10_000;
const LISTING_WIDTH = 69;
const LISTED_ESCAPES = new Map([['\\', '\\'], ...[...CONTROL_ESCAPES].map(([letter, c]) => [c, letter] as const)]);

type Queued = { text: string } | { path: string };

/** Where sed writes: standard output, the files of `w`, and the queue of what `a` and `r` add after a line. */
export class SedOutput {
  private readonly stdout: TextBuffer;
  private readonly files = new Map<string, { file: FileOutput; buffer: TextBuffer }>();
  private queued: Queued[] = [];
  /** An unterminated line gets its end only if something follows it. */
  private owesLineEnd = false;

  constructor(private readonly context: CommandContext) {
    this.stdout = new TextBuffer(context.stdout);
  }

  /** Whether to flush before adding more. */
  get full(): boolean {
    return this.stdout.full;
  }

  get hasQueued(): boolean {
    return this.queued.length > 0;
  }

  async openFiles(script: readonly Instruction[]): Promise<void> {
    for (const { action } of script) {
      const path = action.verb === 'w' || action.verb === 's' ? action.path : undefined;
      if (path === undefined || path === '/dev/stdout' || this.files.has(path)) continue;
      if (this.files.size === MAX_FILES) throw new CommandError(`the script writes over ${MAX_FILES} files`);
      const file = await this.context.openOutput(path);
      this.files.set(path, { file, buffer: new TextBuffer(file) });
    }
  }

  line(text: string, terminated = true): void {
    this.settleLineEnd();
    this.stdout.add(terminated ? `${text}\n` : text);
    this.owesLineEnd = !terminated;
  }

  /** The `l` command: every character made visible, and long lines folded. */
  async list(text: string): Promise<void> {
    let row = '';
    for (const character of text) {
      const shown = visible(character);
      if (row.length + shown.length > LISTING_WIDTH) {
        this.line(`${row}\\`);
        row = '';
        if (this.full) await this.flush();
      }
      row += shown;
    }
    this.line(`${row}$`);
  }

  async lineToFile(path: string, text: string): Promise<void> {
    const buffer = this.files.get(path)?.buffer;
    if (!buffer) return this.line(text);
    buffer.add(`${text}\n`);
    if (buffer.full) await buffer.flush();
  }

  queue(addition: Queued): void {
    if (this.queued.push(addition) > MAX_QUEUED) throw new CommandError(`over ${MAX_QUEUED} additions to one line`);
  }

  async writeQueued(): Promise<void> {
    for (const addition of this.queued) {
      if ('text' in addition) this.line(addition.text);
      else await this.copyFile(addition.path);
      if (this.full) await this.flush();
    }
    this.queued = [];
  }

  flush(): Promise<void> {
    return this.stdout.flush();
  }

  async close(): Promise<void> {
    for (const { file, buffer } of this.files.values()) {
      await buffer.flush();
      await file.close();
    }
    await this.flush();
  }

  private settleLineEnd(): void {
    if (this.owesLineEnd) this.stdout.add('\n');
    this.owesLineEnd = false;
  }

  /** POSIX has `r` take a file that it cannot read as empty. */
  private async copyFile(path: string): Promise<void> {
    const input = await this.context.openInput(path).catch((error: unknown) => {
      if (error instanceof CommandError) return [];
      throw error;
    });
    this.settleLineEnd();
    await this.flush();
    for await (const chunk of input) await this.context.stdout.write(chunk);
  }
}

function visible(character: string): string {
  const letter = LISTED_ESCAPES.get(character);
  if (letter) return `\\${letter}`;
  if (character >= ' ' && character <= '~') return character;
  return `\\${toEbcdic(character).readUInt8().toString(8).padStart(3, '0')}`;
}
