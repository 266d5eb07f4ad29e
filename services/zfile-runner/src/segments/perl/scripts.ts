import { interpret } from './interpreter';
import { type Invocation, Machine, type Written } from './runtime/machine';
import { type Answer, PAUSE, type Request, type Run } from './runtime/requests';

/** All scripts together get this many times the memory of one, though each can count on a small share. */
const SHARED_MEMORY_FACTOR = 4;
const ASSURED_SHARE = 1 / 64;
const OUTPUT_BYTES_PER_TURN = 256 * 1024;

export interface Turn {
  readonly output: readonly Written[];
  readonly next: Request | { readonly kind: 'exit'; readonly code: number };
}

interface Script {
  readonly machine: Machine;
  readonly run: Run<number>;
  /** Held back until the output that came before it has been handed over. */
  next?: Turn['next'];
}

const scripts = new Map<string, Script>();

function start({ id, invocation }: { id: string; invocation: Invocation }): Turn {
  const machine = new Machine(invocation);
  scripts.set(id, { machine, run: interpret(machine) });
  return resume({ id, answer: undefined });
}

/** Runs a script for a few milliseconds, or until it needs something. */
function resume({ id, answer }: { id: string; answer: Answer }): Turn {
  const script = scripts.get(id);
  if (!script) throw new Error('The thread that ran this Perl script has ended.');
  const { machine } = script;
  if (!script.next) {
    machine.meter.startTurn(memoryFor(machine));
    const step = script.run.next(answer);
    script.next = step.done ? { kind: 'exit', code: step.value } : step.value;
  }
  const output = takeOutput(machine.output);
  if (machine.output.length > 0) return { output, next: PAUSE };
  const { next } = script;
  script.next = undefined;
  return { output, next };
}

function forget({ id }: { id: string }): void {
  scripts.delete(id);
}

function memoryFor(machine: Machine): number {
  const { memoryBytes } = machine.invocation;
  let free = SHARED_MEMORY_FACTOR * memoryBytes;
  for (const { machine: other } of scripts.values()) {
    if (other !== machine) free -= other.meter.stored + other.meter.temporary;
  }
  return Math.min(memoryBytes, Math.max(free, Math.ceil(memoryBytes * ASSURED_SHARE)));
}

function takeOutput(pending: Written[]): Written[] {
  let room = OUTPUT_BYTES_PER_TURN;
  const cut = pending.findIndex(({ text }) => (room -= text.length) < 0);
  if (cut < 0) return pending.splice(0);
  const long = pending[cut]!;
  const head = { stream: long.stream, text: long.text.slice(0, long.text.length + room) };
  long.text = long.text.slice(head.text.length);
  return [...pending.splice(0, cut), head];
}

/** The scripts of a process share one thread and take turns on it, so an endless one delays the others only a little. */
export const scriptTasks = { start, resume, forget };
export type ScriptTasks = typeof scriptTasks;
