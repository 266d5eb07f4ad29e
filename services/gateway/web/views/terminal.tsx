import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { LEAVING, type Me } from '../api';
import { useWindowEvent } from '../hooks';
import { Page } from '../parts';
import { tsoShell, zfileShell } from '../shells';

const KEPT_BLOCKS = 200;
const KEPT_LINES = 5000;

interface Block {
  kind: 'command' | 'output' | 'failure';
  text: string;
}

function shortened(lines: string[]): string {
  const notice = `... ${lines.length - KEPT_LINES} more lines. Redirect the output to a file to see them all.`;
  return (lines.length > KEPT_LINES ? [...lines.slice(0, KEPT_LINES), notice] : lines).join('\n');
}

export function Terminal({ me, visible }: { me: Me; visible: boolean }): JSX.Element {
  const shells = useMemo(() => [zfileShell(), tsoShell()], []);
  const [shell, setShell] = useState(shells[0]!);
  const [blocks, setBlocks] = useState<Block[]>([]);
  const [unfinished, setUnfinished] = useState(0);
  const history = useRef({ commands: [] as string[], position: 0 }).current;
  const lastRun = useRef(Promise.resolve());
  const input = useRef<HTMLInputElement>(null);

  const close = (): void => shells.forEach((each) => each.close?.());
  useWindowEvent(LEAVING, close);
  useWindowEvent('pagehide', close);
  useLayoutEffect(() => void (visible && input.current!.focus()), [visible]);
  useLayoutEffect(() => void input.current!.scrollIntoView({ block: 'nearest' }), [blocks, unfinished, visible]);

  const show = (kind: Block['kind'], text: string): void =>
    setBlocks((earlier) => [...earlier.slice(-KEPT_BLOCKS), { kind, text }]);

  const submit = (event: Event): void => {
    event.preventDefault();
    const command = input.current!.value;
    if (command.trim() === '') return;
    input.current!.value = '';
    history.position = history.commands.push(command);
    setUnfinished((count) => count + 1);
    // What is typed ahead waits its turn, as at a real console.
    lastRun.current = lastRun.current.then(() => {
      show('command', `${shell.name}> ${command}`);
      const print = (lines: string[]): void => void (lines.length > 0 && show('output', shortened(lines)));
      return shell
        .run(command, print)
        .catch((error: Error) => show('failure', error.message))
        .finally(() => setUnfinished((count) => count - 1));
    });
  };

  const recall = (event: KeyboardEvent): void => {
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    history.position = Math.min(
      Math.max(history.position + (event.key === 'ArrowUp' ? -1 : 1), 0),
      history.commands.length,
    );
    input.current!.value = history.commands[history.position] ?? '';
  };

  return (
    <Page
      title="Terminal"
      lead={`The z/TPF ZFILE shell and TSO/E, as ${me.userid}. The arrow keys recall commands; HELP lists them.`}
    >
      <div class="toolbar">
        <div class="switch" role="group" aria-label="Shell">
          {shells.map((each) => (
            <button aria-pressed={each === shell} onClick={() => (setShell(each), input.current!.focus())}>
              {each.name}
            </button>
          ))}
        </div>
        <button onClick={() => setBlocks([])}>Clear</button>
      </div>
      <div class="card screen" onClick={() => getSelection()?.isCollapsed && input.current!.focus()}>
        <div role="log">
          {blocks.map(({ kind, text }) => (
            <pre class={kind}>{text}</pre>
          ))}
        </div>
        {unfinished > 0 && (
          <pre class="hint">Running{unfinished > 1 && `, with ${unfinished - 1} more to follow`}...</pre>
        )}
        <form onSubmit={submit}>
          <span aria-hidden="true">{shell.name}&gt;</span>
          <input
            ref={input}
            aria-label={`${shell.name} command`}
            placeholder={shell.example}
            autocomplete="off"
            spellcheck={false}
            onKeyDown={recall}
          />
        </form>
      </div>
    </Page>
  );
}
