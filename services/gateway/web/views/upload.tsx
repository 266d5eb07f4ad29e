import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { ApiFailure } from '../api';
import { asText, BINARY, DEFAULT_CODE_PAGE, write, type Resource } from '../content';
import type { Action } from '../hooks';
import { FileButton } from '../parts';

interface UploadProps {
  action: Action;
  /** Where a file of this name goes. */
  targetOf: (fileName: string) => Resource;
  onReplaced: (target: Resource) => void;
}

export function Upload({ action, targetOf, onReplaced }: UploadProps): JSX.Element {
  const [mode, setMode] = useState('text');
  const upload = (file: File): void =>
    action.run(async () => {
      const target = targetOf(file.name);
      const headers = mode === 'text' ? asText(DEFAULT_CODE_PAGE) : BINARY;
      const put = async (condition?: Record<string, string>): Promise<string> =>
        `Uploaded ${target.name}. ${(await write(target.url, file, { ...headers, ...condition })).warning}`;
      // Only the sandbox knows whether the name is taken: the listing may be cut short or out of date.
      try {
        return await put({ 'If-None-Match': '*' });
      } catch (error) {
        if (!(error instanceof ApiFailure && error.status === 412)) throw error;
      }
      if (!confirm(`Replace ${target.name}?`)) return undefined;
      const outcome = await put();
      onReplaced(target);
      return outcome;
    });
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
