import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { call, type Me } from '../api';
import type { Resource } from '../content';
import { useAction, useFocus, useLoad, withFields } from '../hooks';
import { Notices, Page, Table } from '../parts';
import { mayCloseEditor } from '../unsaved';
import { Upload } from './upload';
import { useViewer } from './viewer';

interface DataSet {
  dsname: string;
  dsorg?: string;
  recfm?: string;
  lrecl?: string;
}

interface Member {
  member: string;
  m4date?: string;
  user?: string;
}

const urlOf = (name: string): string => `/zosmf/restfiles/ds/${encodeURIComponent(name)}`;
const list = <Item,>(url: string): Promise<{ items: Item[]; moreRows?: boolean }> =>
  call('GET', url, undefined, { 'X-IBM-Attributes': 'base' });
const memberNameFor = (fileName: string): string =>
  fileName
    .replace(/\..*/, '')
    .toUpperCase()
    .replace(/[^A-Z0-9#$@]/g, '')
    .slice(0, 8);

/** A variable record spends four of its bytes on its length. */
function resourceIn({ dsname, recfm = '', lrecl }: DataSet, member?: string): Resource {
  const name = member === undefined ? dsname : `${dsname}(${member})`;
  const longestLine = /^[FV]/.test(recfm) ? Number(lrecl) - (recfm.startsWith('V') ? 4 : 0) : undefined;
  return { name, url: urlOf(name), longestLine };
}

export function DataSets({ me }: { me: Me }): JSX.Element {
  const [level, setLevel] = useState(`${me.userid}.**`);
  const [library, setLibrary] = useState<DataSet>();
  const dataSets = useLoad(level, () => list<DataSet>(`/zosmf/restfiles/ds?dslevel=${encodeURIComponent(level)}`));
  const members = useLoad(
    library?.dsname ?? '',
    async () => library && list<Member>(`${urlOf(library.dsname)}/member`),
  );
  const action = useAction(members.reload);
  const { shown, pane, show } = useViewer(members.reload);
  const back = useFocus<HTMLButtonElement>(library);

  const choose = (dataSet: DataSet): void => {
    if (dataSet.dsorg?.startsWith('PO')) setLibrary(dataSet);
    else if (mayCloseEditor()) show(resourceIn(dataSet));
  };
  const targetOf = (fileName: string): Resource => (library ? resourceIn(library, memberNameFor(fileName)) : shown!);

  return (
    <Page title="Data sets" lead="Sequential data sets and libraries. An upload goes into the one that is open.">
      <form
        class="toolbar"
        onSubmit={withFields(
          ({ dslevel = '' }) => (setLevel(dslevel.trim()), setLibrary(undefined), dataSets.reload()),
        )}
      >
        <input
          class="grows mono"
          name="dslevel"
          aria-label="Name pattern"
          defaultValue={level}
          required
          spellcheck={false}
        />
        <button>List</button>
        {(library ?? shown) && (
          <Upload
            action={action}
            targetOf={targetOf}
            onReplaced={(target) => target.url === shown?.url && show(target)}
          />
        )}
      </form>
      <Notices of={[dataSets, members, action]} />
      <div class="split">
        <div>
          {library && (
            <div class="toolbar">
              <button ref={back} onClick={() => setLibrary(undefined)}>
                Back to data sets
              </button>
              <h2>{library.dsname}</h2>
            </div>
          )}
          <Table
            label="Data sets"
            rows={library ? undefined : dataSets.data?.items}
            idOf={({ dsname }) => dsname}
            empty="No data set matches."
            columns={{
              Name: (dataSet) => (
                <button class="link" onClick={() => choose(dataSet)}>
                  {dataSet.dsname}
                </button>
              ),
              Type: ({ dsorg }) => dsorg ?? 'migrated',
              Format: ({ recfm, lrecl }) => recfm && `${recfm} ${lrecl}`,
            }}
          />
          <Table
            label="Members"
            rows={members.data?.items}
            idOf={({ member }) => member}
            empty={'It has no members.'}
            columns={{
              Member: ({ member }) => (
                <button class="link" onClick={() => mayCloseEditor() && show(resourceIn(library!, member))}>
                  {member}
                </button>
              ),
              Changed: ({ m4date }) => m4date,
              By: ({ user }) => user,
            }}
          />
          {(library ? members : dataSets).data?.moreRows && <p class="hint">Only the first 1,000 are listed.</p>}
        </div>
        {pane}
      </div>
    </Page>
  );
}
