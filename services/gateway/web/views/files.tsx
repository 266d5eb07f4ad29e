import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { call, type Me } from '../api';
import type { Resource } from '../content';
import { formatBytes, formatTime } from '../format';
import { useAction, useLoad, withFields } from '../hooks';
import { Notices, Page, Table } from '../parts';
import { mayCloseEditor } from '../unsaved';
import { Upload } from './upload';
import { useViewer } from './viewer';

interface Item {
  name: string;
  mode: string;
  size: number;
  mtime: string;
  user?: string;
}

const list = (path: string): Promise<{ items: Item[]; moreRows?: boolean }> =>
  call('GET', `/zosmf/restfiles/fs?path=${encodeURIComponent(path)}`);
const urlOf = (path: string): string => `/zosmf/restfiles/fs${path.split('/').map(encodeURIComponent).join('/')}`;

/** Browsers take the dots out of a URL, so the listing must do without them too. */
function within(directory: string, path: string): string {
  const names: string[] = [];
  for (const name of `${path.startsWith('/') ? '' : directory}/${path}`.split('/')) {
    if (name === '..') names.pop();
    else if (name !== '' && name !== '.') names.push(name);
  }
  return `/${names.join('/')}`;
}

function fileAt(path: string): Resource {
  const codePage = async (): Promise<string | undefined> => {
    const { stdout } = await call<{ stdout: string[] }>('PUT', urlOf(path), { request: 'chtag', action: 'list' });
    return /^[tm] (\S+)/.exec(stdout[0] ?? '')?.[1];
  };
  return { name: path, url: urlOf(path), codePage };
}

export function Files({ me }: { me: Me }): JSX.Element {
  const [directory, setDirectory] = useState(me.home);
  const listing = useLoad(directory, () => list(directory));
  const action = useAction(listing.reload);
  const { shown, pane, show } = useViewer(listing.reload);
  const items = listing.data?.items.filter(({ name }) => name !== '.' && !(name === '..' && directory === '/'));

  // Only a listing tells what a link or a typed path leads to.
  const open = (path: string): void =>
    action.run(async () => {
      if ((await list(path)).items[0]?.name === '.') setDirectory(path);
      else if (mayCloseEditor()) show(fileAt(path));
    });
  const create = (type: 'file' | 'directory'): void => {
    const name = prompt(`Name of the new ${type}`);
    const mode = type === 'file' ? 'rw-r--r--' : 'rwxr-xr-x';
    if (name) action.run(() => call('POST', urlOf(within(directory, name)), { type, mode }));
  };
  const remove = (path: string): void => {
    if (confirm(`Delete ${path}?`))
      action.run(() => call('DELETE', urlOf(path)).then(() => path === shown?.name && show(undefined)));
  };

  return (
    <Page title="Files" lead="z/OS UNIX files. Zowe, TSO and ZFILE all see the same ones.">
      <form class="toolbar" onSubmit={withFields(({ path = '' }) => open(within(directory, path)))}>
        <input
          key={directory}
          class="grows mono"
          name="path"
          aria-label="Path"
          defaultValue={directory}
          spellcheck={false}
        />
        <button>Open</button>
        <button type="button" onClick={() => create('file')}>
          New file
        </button>
        <button type="button" onClick={() => create('directory')}>
          New directory
        </button>
        <Upload
          action={action}
          targetOf={(name) => fileAt(within(directory, name))}
          onReplaced={(target) => target.url === shown?.url && show(target)}
        />
      </form>
      <Notices of={[listing, action]} />
      <div class="split">
        <div>
          <Table
            label="Directory"
            rows={items}
            idOf={({ name }) => name}
            empty="This directory is empty."
            columns={{
              Name: ({ name, mode }) => (
                <button class="link" onClick={() => open(within(directory, name))}>
                  {name}
                  {mode.startsWith('d') && '/'}
                </button>
              ),
              Mode: ({ mode }) => <code>{mode}</code>,
              Size: ({ size, mode }) => !mode.startsWith('d') && formatBytes(size),
              ...(!shown && { Owner: ({ user }: Item) => user, Modified: ({ mtime }: Item) => formatTime(mtime) }),
              '': ({ name }) =>
                name !== '..' && (
                  <button class="quiet" aria-label={`Delete ${name}`} onClick={() => remove(within(directory, name))}>
                    Delete
                  </button>
                ),
            }}
          />
          {listing.data?.moreRows && (
            <p class="hint">Only the first 1,000 entries are listed. Type a path to open any other.</p>
          )}
        </div>
        {pane}
      </div>
    </Page>
  );
}
