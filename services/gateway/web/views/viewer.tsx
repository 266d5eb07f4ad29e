import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { call, download } from '../api';
import { asText, BINARY, DEFAULT_CODE_PAGE, readHead, type Resource } from '../content';
import { formatBytes, hexDump } from '../format';
import { useAction, useFocus, useLoad } from '../hooks';
import { Notices } from '../parts';
import { mayCloseEditor } from '../unsaved';
import { Editor } from './editor';

const TEXT_LIMIT = 1024 * 1024;
const HEX_LIMIT = 64 * 1024;

interface CodePage {
  name: string;
  characters?: string;
}

/** Shows one resource as text, which can be edited, or as hex. */
function Viewer({ resource, onSaved }: { resource: Resource; onSaved: () => void }): JSX.Element {
  const [view, setView] = useState<'Text' | 'Hex'>('Text');
  const [chosenPage, choosePage] = useState<string>();
  const [opening, setOpening] = useState(0);
  const pages = useLoad('pages', () => call<CodePage[]>('GET', '/code-pages.json')).data ?? [];
  const loaded = useLoad(`${view} ${chosenPage} ${opening}`, async () => {
    const codePage = chosenPage ?? (await resource.codePage?.()) ?? DEFAULT_CODE_PAGE;
    return {
      codePage,
      head: await (view === 'Text'
        ? readHead(resource, asText(codePage), TEXT_LIMIT)
        : readHead(resource, BINARY, HEX_LIMIT)),
    };
  });
  const action = useAction();
  const frame = useFocus<HTMLElement>();
  const head = loaded.data?.head;
  const codePage = loaded.data?.codePage ?? chosenPage ?? DEFAULT_CODE_PAGE;
  const fileName = resource.name.split('/').at(-1)!;

  return (
    <section ref={frame} tabIndex={-1} class="card viewer" aria-label={resource.name}>
      <h2>{resource.name}</h2>
      <div class="toolbar">
        <div class="switch" role="group" aria-label="View">
          {(['Text', 'Hex'] as const).map((each) => (
            <button aria-pressed={each === view} onClick={() => each !== view && mayCloseEditor() && setView(each)}>
              {each}
            </button>
          ))}
        </div>
        <select
          aria-label="Code page"
          value={codePage}
          onChange={({ currentTarget: select }) =>
            mayCloseEditor() ? choosePage(select.value) : (select.value = codePage)
          }
        >
          {[...new Set([...pages.map(({ name }) => name), codePage])].map((name) => (
            <option value={name}>{name}</option>
          ))}
        </select>
        <button onClick={() => action.run(() => download(resource.url, fileName, asText(codePage)))}>
          Download text
        </button>
        <button onClick={() => action.run(() => download(resource.url, fileName, BINARY))}>Download bytes</button>
      </div>
      <Notices of={[loaded, action]} />
      {head && view === 'Hex' && (
        <pre class="hex" tabIndex={0} aria-label="Bytes">
          {hexDump(head.bytes, pages.find(({ name }) => name === codePage)?.characters)}
        </pre>
      )}
      {head && view === 'Text' && (
        <Editor
          resource={resource}
          head={head}
          codePage={codePage}
          onReload={() => setOpening(opening + 1)}
          onSaved={onSaved}
        />
      )}
      {head && !head.isWhole && (
        <p class="hint">Only the first {formatBytes(head.bytes.length)} are shown. Download it to see the rest.</p>
      )}
    </section>
  );
}

interface ViewerPane {
  /** Undefined while nothing is open. */
  shown: Resource | undefined;
  pane: JSX.Element | undefined;
  /** Shows the resource as it is now, or nothing. It does not ask about unsaved changes. */
  show: (resource: Resource | undefined) => void;
}

export function useViewer(onSaved: () => void): ViewerPane {
  const [{ resource, opening }, setState] = useState<{ resource?: Resource; opening: number }>({ opening: 0 });
  return {
    shown: resource,
    pane: resource && <Viewer key={opening} resource={resource} onSaved={onSaved} />,
    show: (next) => setState((state) => ({ resource: next, opening: state.opening + 1 })),
  };
}
