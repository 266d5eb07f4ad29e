import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { call } from '../api';
import { formatTime } from '../format';
import { useAction, useFocus, useLoad } from '../hooks';
import { Badge, Notices, Page, Table } from '../parts';

const TONES = { queued: 'plain', running: 'busy', done: 'good', failed: 'bad', cancelled: 'plain' } as const;

interface Job {
  id: string;
  userid: string;
  command: string;
  status: keyof typeof TONES;
  submittedAt: string;
}

export function Jobs(): JSX.Element {
  const loaded = useLoad('jobs', () => call<{ jobs: Job[] }>('GET', '/zfile/v1/jobs'), 1000);
  const action = useAction(loaded.reload);
  const [output, setOutput] = useState<{ text: string }>();
  const outputPane = useFocus<HTMLPreElement>(output);
  const showOutput = async ({ id }: Job): Promise<void> => {
    const { display, status } = await call<{ display?: string[]; status: string }>('GET', `/zfile/v1/jobs/${id}`);
    setOutput({ text: display?.join('\n') ?? `The job is ${status}, and has no display.` });
  };
  const buttonFor = (job: Job): JSX.Element =>
    job.status === 'queued' || job.status === 'running' ? (
      <button class="quiet" onClick={() => action.run(() => call('DELETE', `/zfile/v1/jobs/${job.id}`))}>
        Cancel
      </button>
    ) : (
      <button class="quiet" onClick={() => action.run(() => showOutput(job))}>
        Output
      </button>
    );
  return (
    <Page title="Jobs" lead="ZFILE commands that went through the queue: long ones, and those that end in &.">
      <Notices of={[loaded, action]} />
      {output && (
        <pre ref={outputPane} class="card output" tabIndex={0} aria-label="Job output">
          {output.text}
        </pre>
      )}
      <Table
        label="Jobs"
        rows={loaded.data?.jobs}
        idOf={({ id }) => id}
        empty="No job has been queued."
        columns={{
          Job: ({ id }) => <code>{id}</code>,
          User: ({ userid }) => userid,
          Command: ({ command }) => <code class="wraps">{command}</code>,
          Status: ({ status }) => <Badge tone={TONES[status]}>{status}</Badge>,
          Submitted: ({ submittedAt }) => formatTime(submittedAt),
          '': buttonFor,
        }}
      />
    </Page>
  );
}
