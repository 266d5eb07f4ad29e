import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { ApiFailure, call, download } from '../api';
import { asText, BINARY, DEFAULT_CODE_PAGE, readHead, write, type Head, type Resource } from '../content';
import { formatBytes, hexDump } from '../format';
import { useAction, useLoad } from '../hooks';
import { Notices } from '../parts';

const TEXT_LIMIT = 1024 * 1024;
const HEX_LIMIT = 64 * 1024;

interface CodePage {
  name: string;
  characters?: string;
}

interface EditorProps {
  resource: Resource;
  head: Head;
  codePage: string;
  onReload: () => void;
  onSaved: () => void;
}

function Editor({ resource, head, codePage, onReload, onSaved }: EditorProps): JSX.Element {
  const original = new TextDecoder().decode(head.bytes);
  // A text box turns every line end into LF. CRLF throughout can be put back; a mixture cannot.
  const isCrlf = original.includes('\r\n') && !/\r(?!\n)|(?<!\r)\n/.test(original);
  const isEditable = head.isWhole && (isCrlf || !original.includes('\r'));
  const [text, setText] = useState(original);
  const [etag, setEtag] = useState(head.etag);
  const [conflict, setConflict] = useState(false);
  const action = useAction(onSaved);

  const save = (condition: string): void =>
    action.run(async () => {
      try {
        const saved = await write(resource.url, isCrlf ? text.replace(/\r?\n/g, '\r\n') : text, {
          ...asText(codePage),
          'If-Match': condition,
        });
        setEtag(saved.etag);
        setConflict(false);
        return `Saved. ${saved.warning}`;
      } catch (error) {
        if (!(error instanceof ApiFailure && error.status === 412)) throw error;
        setConflict(true);
        throw new Error('Someone changed this since you opened it, so nothing was saved.', { cause: error });
      }
    });
  const saveOnCtrlS = (event: KeyboardEvent): void => {
    if (event.key !== 's' || !(event.ctrlKey || event.metaKey) || !isEditable) return;
    event.preventDefault();
    save(etag);
  };

  return (
    <>
      <textarea
        aria-label="Content"
        value={text}
        readOnly={!isEditable}
        wrap="off"
        spellcheck={false}
        onInput={(event) => setText(event.currentTarget.value)}
        onKeyDown={saveOnCtrlS}
      />
      <Notices of={[action]} />
      <div class="toolbar">
        <button class="primary" disabled={!isEditable} onClick={() => save(etag)}>
          Save
        </button>
        {conflict && <button onClick={onReload}>Load their version</button>}
        {conflict && (
          <button class="danger" onClick={() => save('*')}>
            Overwrite it
          </button>
        )}
        {head.isWhole && !isEditable && <span class="hint">Read-only: editing would change its mixed line ends.</span>}
      </div>
    </>
  );
}

/** Shows one resource as text, which can be edited, or as hex. Give it a new `key` for each resource. */
export function Viewer({ resource, onSaved }: { resource: Resource; onSaved: () => void }): JSX.Element {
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
  const head = loaded.data?.head;
  const codePage = loaded.data?.codePage ?? chosenPage ?? DEFAULT_CODE_PAGE;
  const fileName = resource.name.split('/').at(-1)!;

  return (
    <section class="card viewer" aria-label={resource.name}>
      <h2>{resource.name}</h2>
      <div class="toolbar">
        <div class="switch" role="group" aria-label="View">
          {(['Text', 'Hex'] as const).map((each) => (
            <button aria-pressed={each === view} onClick={() => setView(each)}>
              {each}
            </button>
          ))}
        </div>
        <select aria-label="Code page" value={codePage} onChange={(event) => choosePage(event.currentTarget.value)}>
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
