import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { asText, BINARY, DEFAULT_CODE_PAGE, write } from '../content';
import type { Action } from '../hooks';
import { FileButton } from '../parts';

interface UploadProps {
  action: Action;
  /** Where a file of this name goes, and whether something is there already. */
  targetOf: (fileName: string) => { url: string; name: string; exists: boolean };
}

export function Upload({ action, targetOf }: UploadProps): JSX.Element {
  const [mode, setMode] = useState('text');
  const upload = (file: File): void => {
    const { url, name, exists } = targetOf(file.name);
    if (exists && !confirm(`Replace ${name}?`)) return;
    action.run(
      async () =>
        `Uploaded ${name}. ${(await write(url, file, mode === 'text' ? asText(DEFAULT_CODE_PAGE) : BINARY)).warning}`,
    );
  };
  return (
    <>
      <select aria-label="Upload as" value={mode} onChange={(event) => setMode(event.currentTarget.value)}>
        <option value="text">UTF-8 text, to {DEFAULT_CODE_PAGE}</option>
        <option value="binary">Bytes, unchanged</option>
      </select>
      <FileButton label="Upload" onFile={upload} />
    </>
  );
}
