import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';

interface Outcome {
  error?: string;
  done?: string;
}

export function Notices({ of }: { of: Outcome[] }): JSX.Element {
  return (
    <>
      {of.map(
        ({ error }) =>
          error && (
            <p class="notice error" role="alert">
              {error}
            </p>
          ),
      )}
      {of.map(
        ({ done }) =>
          done && (
            <p class="notice" role="status">
              {done}
            </p>
          ),
      )}
    </>
  );
}

export function Page({
  title,
  lead,
  children,
}: {
  title: string;
  lead: string;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <>
      <header class="page-head">
        <h1>{title}</h1>
        <p>{lead}</p>
      </header>
      {children}
    </>
  );
}

export function Field({ label, children }: { label: string; children: ComponentChildren }): JSX.Element {
  return (
    <label class="field">
      <span>{label}</span>
      {children}
    </label>
  );
}

interface TableProps<Row> {
  label: string;
  /** Undefined while loading. */
  rows: Row[] | undefined;
  columns: Record<string, (row: Row) => ComponentChildren>;
  empty: string;
  /** Keeps a focused button on its own row while the table refreshes. */
  idOf: (row: Row) => string;
}

export function Table<Row>({ label, rows, columns, empty, idOf }: TableProps<Row>): JSX.Element | null {
  if (!rows) return null;
  if (rows.length === 0) return <p class="card empty">{empty}</p>;
  return (
    <div class="card scrolls">
      <table aria-label={label}>
        <thead>
          <tr>
            {Object.keys(columns).map((heading) => (
              <th scope="col">{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={idOf(row)}>
              {Object.values(columns).map((cell) => (
                <td>{cell(row)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function Badge({
  tone,
  children,
}: {
  tone: 'good' | 'busy' | 'bad' | 'plain';
  children: ComponentChildren;
}): JSX.Element {
  return <span class={`badge ${tone}`}>{children}</span>;
}

export function FileButton({ label, onFile }: { label: string; onFile: (file: File) => void }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const choose = (): void => {
    const file = input.current!.files?.[0];
    if (file) onFile(file);
    input.current!.value = '';
  };
  return (
    <>
      <button type="button" onClick={() => input.current!.click()}>
        {label}
      </button>
      <input ref={input} type="file" hidden onChange={choose} />
    </>
  );
}
