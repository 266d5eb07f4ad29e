import { EBCDIC_NEWLINE, toEbcdic } from '@zsandbox/shared/codepages';
import { ByteCollector } from '../streams/byte-collector';
import type { Sink } from '../streams/paced';

/** Kept for stderr beyond the limit, so that a flood on stdout does not hide an error. */
const ERROR_RESERVE_BYTES = 4096;

export interface Transcript {
  readonly stdout: Buffer;
  readonly stderr: Buffer;
}

/** Collects what a command line does not redirect. Past the limit the command goes on, and its output is dropped. */
export class Screen {
  private readonly output = new ByteCollector();
  private readonly errors = new ByteCollector();
  private readonly notices = new Set<string>();

  readonly stdout: Sink = { write: (chunk) => this.keep(this.output, chunk, this.maxBytes) };
  readonly stderr: Sink = { write: (chunk) => this.keep(this.errors, chunk, this.maxBytes + ERROR_RESERVE_BYTES) };

  constructor(private readonly maxBytes: number) {}

  /** Adds a line of the shell's own at the end of stderr, whatever the limit. Each is said once. */
  notify(message: string): void {
    this.notices.add(`ZFILE: ${message}\n`);
  }

  transcript(): Transcript {
    const errors = this.errors.bytes();
    const midLine = this.notices.size > 0 && errors.length > 0 && errors.at(-1) !== EBCDIC_NEWLINE;
    const notices = toEbcdic((midLine ? '\n' : '') + [...this.notices].join(''));
    return { stdout: this.output.bytes(), stderr: Buffer.concat([errors, notices]) };
  }

  private keep(collector: ByteCollector, chunk: Uint8Array, limit: number): void {
    const room = Math.max(0, limit - this.output.length - this.errors.length);
    collector.write(chunk.subarray(0, room));
    if (chunk.length <= room) return;
    this.notify(
      `output was cut at ${this.maxBytes} bytes (limits.outputBytes); redirect it to a file with > to keep it all`,
    );
  }
}
