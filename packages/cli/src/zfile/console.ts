import { readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { ClientError } from '../client';

const HISTORY_LINES = 500;
/** 128 and the number of SIGINT. */
const EXIT_INTERRUPTED = 130;

type Issue = (command: string, signal: AbortSignal) => Promise<number>;

const historyFile = (): string => join(homedir(), '.zsandbox_history');

/** Newest first, as readline keeps it. */
function loadHistory(): string[] {
  try {
    return readFileSync(historyFile(), 'utf8').split('\n').filter(Boolean).reverse();
  } catch {
    return [];
  }
}

function saveHistory(history: string[]): void {
  try {
    writeFileSync(historyFile(), `${history.toReversed().join('\n')}\n`, { mode: 0o600 });
  } catch {
    // The console works without a writable home directory.
  }
}

/** Issues each line of standard input, with a prompt and history at a terminal. Gives the last exit code. */
export async function runConsole(issue: Issue): Promise<number> {
  const terminal = process.stdin.isTTY === true;
  const editing = { output: process.stdout, prompt: 'ZFILE> ', history: loadHistory(), historySize: HISTORY_LINES };
  const lines = createInterface({ input: process.stdin, crlfDelay: Infinity, terminal, ...(terminal && editing) });
  let open = true;
  let running: AbortController | undefined;
  const prompt = (): void => void (terminal && open && lines.prompt());
  const clearLine = (): void => {
    lines.write(null, { ctrl: true, name: 'e' });
    lines.write(null, { ctrl: true, name: 'u' });
  };
  lines.on('history', saveHistory).on('close', () => (open = false));
  // As in a shell, Ctrl-C also drops what was typed or pasted ahead, which may rely on the cancelled command.
  const count = { entered: 0, dropped: 0, taken: 0 };
  lines.on('line', () => count.entered++);
  lines.on('SIGINT', () => {
    count.dropped = count.entered;
    running?.abort();
    if (lines.line !== '') clearLine();
  });
  // Readline comes back from Ctrl-Z paused, and would read no more keys.
  lines.on('SIGCONT', () => lines.resume());
  // Ctrl-C is a signal where readline does not see the keys: with commands from a pipe, or after Ctrl-D.
  let signalled = false;
  const onSignal = (): void => {
    signalled = true;
    running?.abort();
  };

  if (terminal) console.log('Enter HELP for the commands, and exit or Ctrl-D to leave.');
  let exitCode = 0;
  try {
    prompt();
    for await (const line of lines) {
      if (++count.taken <= count.dropped) {
        prompt();
        continue;
      }
      const [leaving, code] = /^(?:quit|exit(?:\s+(\d{1,9}))?)$/i.exec(line.trim()) ?? [];
      if (leaving) return code === undefined ? exitCode : Number(code) % 256;
      process.once('SIGINT', onSignal);
      try {
        if (line.trim() !== '') exitCode = await issue(line, (running = new AbortController()).signal);
      } catch (error) {
        if (!terminal || !(error instanceof ClientError)) throw error;
        console.error(`zsandbox: ${error.message}`);
      }
      process.off('SIGINT', onSignal);
      if (signalled) return EXIT_INTERRUPTED;
      running = undefined;
      prompt();
    }
  } finally {
    lines.close();
  }
  return exitCode;
}
