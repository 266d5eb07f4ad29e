import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { call } from '../api';
import { useAction, useLoad, withFields } from '../hooks';
import { Field, Notices, Page, Table } from '../parts';

const FAULTS = '/sandbox/v1/faults';
const TEXT_FIELDS = ['method', 'path', 'userid', 'error'];

interface Fault {
  id: string;
  method?: string;
  path?: string;
  userid?: string;
  probability: number;
  remaining?: number;
  delayMs?: number;
  drop?: boolean;
  error?: string;
}

function toFault({ effect, ...fields }: Record<string, string>): object {
  const given = Object.entries(fields).filter(([, value]) => value !== '');
  const typed = given.map(([name, value]) => [name, TEXT_FIELDS.includes(name) ? value : Number(value)] as const);
  return { ...Object.fromEntries(typed), ...(effect === 'drop' && { drop: true }) };
}

function describeEffect({ delayMs, drop, error }: Fault): string {
  return [delayMs !== undefined && `delay ${delayMs} ms`, drop && 'drop the connection', error]
    .filter(Boolean)
    .join(', ');
}

export function Faults(): JSX.Element {
  const loaded = useLoad('faults', () => call<{ faults: Fault[] }>('GET', FAULTS), 2000);
  const catalogue = useLoad('errors', () =>
    call<{ errors: { id: string; text: string }[] }>('GET', `${FAULTS}/errors`),
  );
  const action = useAction(loaded.reload);
  const [effect, setEffect] = useState('error');
  return (
    <Page title="Faults" lead="Make requests slow, break or fail as the host can, to see how a client copes.">
      <form
        class="card toolbar padded"
        onSubmit={withFields((fields) => action.run(() => call('POST', FAULTS, toFault(fields))))}
      >
        <Field label="Path">
          <input name="path" size={24} defaultValue="/zosmf/*" required />
        </Field>
        <Field label="Method">
          <input name="method" size={6} placeholder="any" />
        </Field>
        <Field label="User">
          <input name="userid" size={8} placeholder="anyone" />
        </Field>
        <Field label="Probability">
          <input name="probability" type="number" min={0} max={1} step="any" defaultValue="1" />
        </Field>
        <Field label="Times">
          <input name="count" type="number" min={1} placeholder="always" />
        </Field>
        <Field label="Effect">
          <select name="effect" value={effect} onChange={(event) => setEffect(event.currentTarget.value)}>
            <option value="error">Error</option>
            <option value="delay">Delay</option>
            <option value="drop">Dropped connection</option>
          </select>
        </Field>
        {effect === 'delay' && (
          <Field label="Milliseconds">
            <input name="delayMs" type="number" min={1} defaultValue="2000" required />
          </Field>
        )}
        {effect === 'error' && (
          <Field label="Host error">
            <select name="error">
              {catalogue.data?.errors.map(({ id, text }) => (
                <option value={id}>
                  {id}: {text}
                </option>
              ))}
            </select>
          </Field>
        )}
        <button class="primary">Add fault</button>
      </form>
      <Notices of={[loaded, catalogue, action]} />
      <Table
        label="Faults"
        rows={loaded.data?.faults}
        idOf={({ id }) => id}
        empty="No fault is set: every request gets its true answer."
        columns={{
          Requests: ({ method = '', path = '*' }) => (
            <code>
              {method} {path}
            </code>
          ),
          User: ({ userid }) => userid ?? 'anyone',
          Effect: describeEffect,
          Probability: ({ probability }) => probability,
          'Times left': ({ remaining }) => remaining ?? 'always',
          '': ({ id }) => (
            <button class="quiet" onClick={() => action.run(() => call('DELETE', `${FAULTS}/${id}`))}>
              Remove
            </button>
          ),
        }}
      />
    </Page>
  );
}
