import type { CommandState, Pending } from '@zsandbox/host/tso';
import { MESSAGES, READY, withoutMessageId } from '../messages';

/** What came of an input. Unless it logged off or waits, the terminal then prompts. */
export interface Reply {
  lines: string[];
  pending?: Pending | undefined;
  loggedOff?: true;
}

export function hasPrompted({ pending, loggedOff }: Omit<Reply, 'lines'>): boolean {
  return !loggedOff && pending?.kind !== 'wait';
}

function sizeOf(lines: string[]): number {
  return lines.reduce((size, line) => size + Buffer.byteLength(line) + 1, 0);
}

/** Gathers the lines of one reply, as the profile wants them and as far as there is room. */
export class Screen {
  private readonly lines: string[] = [];
  private room: number;

  /** `unread` is the earlier output that is still kept, which counts against the limit. */
  constructor(
    private readonly state: CommandState,
    private readonly limit: number,
    unread: string[],
  ) {
    this.room = Math.max(0, limit - sizeOf(unread));
  }

  readonly print = (...lines: string[]): boolean => {
    for (const line of lines) {
      if (this.room < 0) break;
      this.room -= sizeOf([line]);
      if (this.room < 0) this.lines.push(MESSAGES.outputCut(this.limit));
      else this.lines.push(this.state.profile.msgid === false ? withoutMessageId(line) : line);
    }
    return this.room >= 0;
  };

  reply(pending?: Pending): Reply {
    return { lines: pending ? this.lines : [...this.lines, READY], pending };
  }

  lastWords(): Reply {
    return { lines: this.lines, loggedOff: true };
  }
}
