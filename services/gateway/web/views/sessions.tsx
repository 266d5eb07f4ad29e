import type { JSX } from 'preact';
import { call, type Me } from '../api';
import { formatCountdown, formatTime } from '../format';
import { useAction, useLoad } from '../hooks';
import { Badge, Notices, Page, Table } from '../parts';

const LISTED = 200;

interface Session {
  userid: string;
  asid: string;
  kind: 'stateless' | 'stateful';
  servletKey?: string;
  startedAt: string;
  secondsLeft?: number;
}

interface Overview {
  limits: { maxStateless: number; maxStateful: number };
  sessions: Session[];
}

function Gauge({ label, used, limit }: { label: string; used: number; limit: number }): JSX.Element {
  return (
    <label class="gauge">
      <span>{label}</span>
      <strong>
        {used} / {limit}
      </strong>
      <progress class={used >= limit ? 'full' : ''} value={used} max={limit} />
    </label>
  );
}

function Quotas({ userid, overview: { limits, sessions } }: { userid: string; overview: Overview }): JSX.Element {
  const count = (kind: Session['kind']): number =>
    sessions.filter((each) => each.userid === userid && each.kind === kind).length;
  return (
    <section class="card quotas" aria-label={`Quotas of ${userid}`}>
      <h2>{userid}</h2>
      <Gauge label="Stateless" used={count('stateless')} limit={limits.maxStateless} />
      <Gauge label="Stateful" used={count('stateful')} limit={limits.maxStateful} />
    </section>
  );
}

export function Sessions({ me }: { me: Me }): JSX.Element {
  const loaded = useLoad('sessions', () => call<Overview>('GET', '/sandbox/v1/tso/sessions'), 1000);
  const action = useAction(loaded.reload);
  const overview = loaded.data;
  const userids = [...new Set([me.userid, ...(overview?.sessions.map(({ userid }) => userid).sort() ?? [])])];
  return (
    <Page title="Sessions" lead="TSO/E address spaces against each user's quotas, live.">
      <Notices of={[loaded, action]} />
      <div class="tiles">
        {overview && userids.map((userid) => <Quotas key={userid} userid={userid} overview={overview} />)}
      </div>
      <Table
        label="Address spaces"
        rows={overview?.sessions.slice(0, LISTED)}
        idOf={({ asid }) => asid}
        empty="No address space is active."
        columns={{
          User: ({ userid }) => userid,
          ASID: ({ asid }) => <code>{asid}</code>,
          Kind: ({ kind }) => <Badge tone={kind === 'stateful' ? 'good' : 'busy'}>{kind}</Badge>,
          'Servlet key': ({ servletKey }) => <code>{servletKey}</code>,
          Started: ({ startedAt }) => formatTime(startedAt),
          'Time left': ({ secondsLeft }) => secondsLeft !== undefined && formatCountdown(secondsLeft),
          '': ({ asid }) => (
            <button
              class="quiet"
              aria-label={`Cancel ${asid}`}
              onClick={() => action.run(() => call('DELETE', `/sandbox/v1/tso/sessions/${asid}`))}
            >
              Cancel
            </button>
          ),
        }}
      />
      {overview && overview.sessions.length > LISTED && (
        <p class="hint">
          The first {LISTED} of {overview.sessions.length} are listed.
        </p>
      )}
    </Page>
  );
}
