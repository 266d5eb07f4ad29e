import { readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { ClientError } from '../client';

const HISTORY_LINES = 500;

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
  lines.on('SIGINT', () => (running ? running.abort() : clearLine()));

  if (terminal) console.log('Enter HELP for the commands, and exit or Ctrl-D to leave.');
  let exitCode = 0;
  try {
    prompt();
    for await (const line of lines) {
      const [leaving, code] = /^(?:quit|exit(?:\s+(\d{1,9}))?)$/i.exec(line.trim()) ?? [];
      if (leaving) return code === undefined ? exitCode : Number(code) % 256;
      try {
        if (line.trim() !== '') exitCode = await issue(line, (running = new AbortController()).signal);
      } catch (error) {
        if (!terminal || !(error instanceof ClientError)) throw error;
        console.error(`zsandbox: ${error.message}`);
      }
      running = undefined;
      prompt();
    }
  } finally {
    lines.close();
  }
  return exitCode;
}
