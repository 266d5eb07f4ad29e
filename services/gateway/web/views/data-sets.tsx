import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { call, type Me } from '../api';
import { useAction, useLoad, withFields } from '../hooks';
import { Notices, Page, Table } from '../parts';
import { Upload } from './upload';
import { Viewer } from './viewer';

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

export function DataSets({ me }: { me: Me }): JSX.Element {
  const [level, setLevel] = useState(`${me.userid}.**`);
  const [library, setLibrary] = useState<string>();
  const [opened, setOpened] = useState<string>();
  const [uploads, setUploads] = useState(0);
  const dataSets = useLoad(level, () => list<DataSet>(`/zosmf/restfiles/ds?dslevel=${encodeURIComponent(level)}`));
  const members = useLoad(library ?? '', async () => (library ? list<Member>(`${urlOf(library)}/member`) : undefined));
  const action = useAction(() => (members.reload(), setUploads((count) => count + 1)));

  const choose = ({ dsname, dsorg }: DataSet): void => {
    const isLibrary = dsorg?.startsWith('PO');
    setLibrary(isLibrary ? dsname : undefined);
    setOpened(isLibrary ? undefined : dsname);
  };
  const targetOf = (fileName: string): { name: string; url: string; exists: boolean } => {
    const member = memberNameFor(fileName);
    const name = library ? `${library}(${member})` : opened!;
    return { name, url: urlOf(name), exists: !library || !!members.data?.items.some((item) => item.member === member) };
  };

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
        {(library ?? opened) && <Upload action={action} targetOf={targetOf} />}
      </form>
      <Notices of={[dataSets, members, action]} />
      <div class="split">
        <div>
          <Table
            label="Data sets"
            rows={dataSets.data?.items}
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
            empty={`${library} has no members.`}
            columns={{
              Member: ({ member }) => (
                <button class="link" onClick={() => setOpened(`${library}(${member})`)}>
                  {member}
                </button>
              ),
              Changed: ({ m4date }) => m4date,
              By: ({ user }) => user,
            }}
          />
          {(dataSets.data?.moreRows ?? members.data?.moreRows) && <p class="hint">Only the first 1,000 are listed.</p>}
        </div>
        {opened && (
          <Viewer
            key={`${opened} ${uploads}`}
            resource={{ name: opened, url: urlOf(opened) }}
            onSaved={members.reload}
          />
        )}
      </div>
    </Page>
  );
}
