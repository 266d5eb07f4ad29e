import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { ApiFailure } from '../api';
import { asText, write, type Head, type Resource } from '../content';
import { useAction } from '../hooks';
import { Notices } from '../parts';
import { setUnsaved } from '../unsaved';

interface EditorProps {
  resource: Resource;
  head: Head;
  codePage: string;
  onReload: () => void;
  onSaved: () => void;
}

function requireFittingLines(text: string, { longestLine = Infinity }: Resource): void {
  const index = text.split('\n').findIndex((line) => [...line].length > longestLine);
  if (index >= 0)
    throw new Error(
      `Line ${index + 1} is longer than the ${longestLine} characters of a record, so nothing was saved.`,
    );
}

export function Editor({ resource, head, codePage, onReload, onSaved }: EditorProps): JSX.Element {
  const original = new TextDecoder().decode(head.bytes);
  // A text box turns every line end into LF. CRLF throughout can be put back; a mixture cannot.
  const isCrlf = original.includes('\r\n') && !/\r(?!\n)|(?<!\r)\n/.test(original);
  const isEditable = head.isWhole && (isCrlf || !original.includes('\r'));
  const [text, setText] = useState(original);
  const [savedText, setSavedText] = useState(original);
  const [conflict, setConflict] = useState(false);
  const etag = useRef(head.etag);
  const lastSave = useRef<Promise<unknown>>(Promise.resolve());
  const action = useAction(onSaved);
  const isChanged = text.replaceAll('\r\n', '\n') !== savedText.replaceAll('\r\n', '\n');
  useLayoutEffect(() => {
    setUnsaved(isChanged ? resource.name : undefined);
    return () => setUnsaved(undefined);
  }, [isChanged, text]);

  const store = async (overwrite: boolean): Promise<string> => {
    const body = isCrlf ? text.replace(/\r?\n/g, '\r\n') : text;
    requireFittingLines(body, resource);
    try {
      const saved = await write(resource.url, body, {
        ...asText(codePage),
        ...(!overwrite && { 'If-Match': etag.current }),
      });
      etag.current = saved.etag;
      setSavedText(text);
      setConflict(false);
      return `Saved. ${saved.warning}`;
    } catch (error) {
      if (!(error instanceof ApiFailure && error.status === 412)) throw error;
      setConflict(true);
      throw new Error('Someone changed this since you opened it, so nothing was saved.', { cause: error });
    }
  };
  // A second save waits for the first one's ETag, or it would take that for someone else's change.
  const save = (overwrite = false): void =>
    action.run(() => (lastSave.current = Promise.allSettled([lastSave.current]).then(() => store(overwrite))));
  const saveOnCtrlS = (event: KeyboardEvent): void => {
    if (event.key.toLowerCase() !== 's' || !(event.ctrlKey || event.metaKey) || !isEditable) return;
    event.preventDefault();
    save();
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
        <button class="primary" disabled={!isEditable} onClick={() => save()}>
          Save
        </button>
        {conflict && <button onClick={onReload}>Load their version</button>}
        {conflict && (
          <button class="danger" onClick={() => save(true)}>
            Overwrite it
          </button>
        )}
        {head.isWhole && !isEditable && <span class="hint">Read-only: editing would change its mixed line ends.</span>}
      </div>
    </>
  );
}
