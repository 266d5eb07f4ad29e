import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { call, type Me } from '../api';
import { formatTime } from '../format';
import { useLoad, withFields } from '../hooks';
import { Badge, Field, Notices, Page, Table } from '../parts';

interface Entry {
  time: string;
  requestId: string;
  userid?: string;
  method: string;
  path: string;
  status: number;
  ms: number;
}

export function Journal({ me }: { me: Me }): JSX.Element {
  const [query, setQuery] = useState('');
  const loaded = useLoad(query, () => call<{ entries: Entry[] }>('GET', `/sandbox/v1/journal?${query}`));
  const filter = withFields((fields) => {
    setQuery(new URLSearchParams(Object.entries(fields).filter(([, value]) => value !== '')).toString());
    loaded.reload();
  });
  return (
    <Page title="Journal" lead="The latest requests, newest first. It holds no password or token.">
      <form class="toolbar" onSubmit={filter}>
        {me.admin && (
          <Field label="User">
            <input name="userid" size={10} />
          </Field>
        )}
        <Field label="Method">
          <input name="method" size={8} />
        </Field>
        <Field label="Path">
          <input name="path" size={32} placeholder="/zosmf/restfiles/*" />
        </Field>
        <Field label="Status">
          <input name="status" size={6} />
        </Field>
        <button class="primary">Show</button>
      </form>
      <Notices of={[loaded]} />
      <Table
        label="Requests"
        rows={loaded.data?.entries}
        idOf={({ requestId, time }) => requestId + time}
        empty="No request matches."
        columns={{
          Time: ({ time }) => formatTime(time),
          User: ({ userid }) => userid,
          Method: ({ method }) => method,
          Path: ({ path }) => <code class="wraps">{path}</code>,
          Status: ({ status }) => (
            <Badge tone={status > 0 && status < 400 ? 'good' : 'bad'}>{status || 'dropped'}</Badge>
          ),
          Took: ({ ms }) => `${ms.toFixed(1)} ms`,
        }}
      />
    </Page>
  );
}
