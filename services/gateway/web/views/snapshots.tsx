import type { JSX } from 'preact';
import { call, download, request } from '../api';
import { formatBytes, formatTime } from '../format';
import { useAction, useLoad, withFields } from '../hooks';
import { FileButton, Notices, Page, Table } from '../parts';

const SNAPSHOTS = '/sandbox/v1/snapshots';

interface Snapshot {
  name: string;
  createdAt: string;
  bytes: number;
}

const urlOf = (name: string): string => `${SNAPSHOTS}/${encodeURIComponent(name)}`;

export function Snapshots(): JSX.Element {
  const loaded = useLoad('snapshots', () => call<{ snapshots: Snapshot[] }>('GET', SNAPSHOTS));
  const action = useAction(loaded.reload);
  const perform = (work: () => Promise<unknown>, done: string): void => action.run(() => work().then(() => done));
  const ask = (question: string, method: string, url: string, done: string): void => {
    if (confirm(question)) perform(() => call(method, url), done);
  };
  const save = withFields(({ name }, form) =>
    perform(() => call('POST', SNAPSHOTS, { name }).then(() => form.reset()), `Saved ${name}.`),
  );
  const importFile = (file: File): void => {
    // A browser saves a second copy as "base (1).zsnap", which is no snapshot's name.
    const name =
      file.name
        .replace(/\.[^.]*$/, '')
        .replace(/[^\w.]+/g, '-')
        .replace(/^[.-]+|-$/g, '')
        .slice(0, 64) || 'imported';
    perform(() => request('PUT', `${urlOf(name)}/file`, { body: file }), `Imported ${name}.`);
  };
  const buttonsFor = ({ name }: Snapshot): JSX.Element => (
    <>
      <button
        class="quiet"
        onClick={() =>
          ask(`Replace everything in the sandbox with ${name}?`, 'POST', `${urlOf(name)}/restore`, `Restored ${name}.`)
        }
      >
        Restore
      </button>
      <button class="quiet" onClick={() => action.run(() => download(`${urlOf(name)}/file`, `${name}.zsnap`))}>
        Export
      </button>
      <button
        class="quiet"
        onClick={() => ask(`Delete the snapshot ${name}?`, 'DELETE', urlOf(name), `Deleted ${name}.`)}
      >
        Delete
      </button>
    </>
  );
  return (
    <Page title="Snapshots" lead="Save all files, data sets and users under a name, and come back to them later.">
      <form class="toolbar" onSubmit={save}>
        <input class="grows" name="name" aria-label="Snapshot name" placeholder="before-release" required />
        <button class="primary">Save snapshot</button>
        <FileButton label="Import" onFile={importFile} />
        <button
          type="button"
          class="danger"
          onClick={() =>
            ask(
              'Discard every change since the sandbox was seeded?',
              'POST',
              '/sandbox/v1/reset',
              'The sandbox is back in its seeded state.',
            )
          }
        >
          Reset sandbox
        </button>
      </form>
      <Notices of={[loaded, action]} />
      <Table
        label="Snapshots"
        rows={loaded.data?.snapshots}
        idOf={({ name }) => name}
        empty="There is no snapshot yet."
        columns={{
          Name: ({ name }) => name,
          Saved: ({ createdAt }) => formatTime(createdAt),
          Size: ({ bytes }) => formatBytes(bytes),
          '': buttonsFor,
        }}
      />
    </Page>
  );
}
