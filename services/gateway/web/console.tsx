import { render, type JSX } from 'preact';
import { useState } from 'preact/hooks';
import { call, LAPSED, recallUser, signOut, type Me } from './api';
import { formatTime } from './format';
import { useLoad, useWindowEvent } from './hooks';
import { mayCloseEditor } from './unsaved';
import { DataSets } from './views/data-sets';
import { Faults } from './views/faults';
import { Files } from './views/files';
import { Jobs } from './views/jobs';
import { Journal } from './views/journal';
import { Sessions } from './views/sessions';
import { SignIn } from './views/sign-in';
import { Snapshots } from './views/snapshots';
import { Terminal } from './views/terminal';

const TERMINAL = 'terminal';
const VIEWS: { id: string; label: string; View?: (props: { me: Me }) => JSX.Element; forAdmins?: boolean }[] = [
  { id: TERMINAL, label: 'Terminal' },
  { id: 'files', label: 'Files', View: Files },
  { id: 'data-sets', label: 'Data sets', View: DataSets },
  { id: 'sessions', label: 'Sessions', View: Sessions },
  { id: 'jobs', label: 'Jobs', View: Jobs },
  { id: 'journal', label: 'Journal', View: Journal },
  { id: 'faults', label: 'Faults', View: Faults, forAdmins: true },
  { id: 'snapshots', label: 'Snapshots', View: Snapshots, forAdmins: true },
];

function Workspace({ me, hidden }: { me: Me; hidden: boolean }): JSX.Element {
  const [hash, setHash] = useState(location.hash);
  useWindowEvent('hashchange', () =>
    mayCloseEditor() ? setHash(location.hash) : history.replaceState(null, '', hash),
  );
  const clock = useLoad('clock', () => call<{ now: string; frozen: boolean }>('GET', '/sandbox/v1/clock'), 30_000);
  const views = VIEWS.filter(({ forAdmins }) => me.admin || !forAdmins);
  const { id: current, View } = views.find(({ id }) => `#${id}` === hash) ?? views[0]!;
  return (
    <div class="workspace" hidden={hidden}>
      <aside>
        <p class="brand">
          <img src="icon.svg" alt="" /> zsandbox
        </p>
        <nav aria-label="Views">
          {views.map(({ id, label }) => (
            <a href={`#${id}`} aria-current={id === current && 'page'}>
              {label}
            </a>
          ))}
        </nav>
        <footer>
          <p>
            <strong>{me.userid}</strong> {me.admin && <span>administrator</span>}
          </p>
          {clock.data && (
            <p>
              <span>
                {formatTime(clock.data.now).slice(0, 16)} UTC{clock.data.frozen && ', frozen'}
              </span>
            </p>
          )}
          <button onClick={() => void (mayCloseEditor() && signOut())}>Sign out</button>
        </footer>
      </aside>
      {/* The terminal stays mounted, so that its output and TSO session outlast a look at another view. */}
      <main hidden={current !== TERMINAL}>
        <Terminal me={me} visible={current === TERMINAL && !hidden} />
      </main>
      {View && (
        <main key={current}>
          <View me={me} />
        </main>
      )}
    </div>
  );
}

function Console({ known }: { known: Me | undefined }): JSX.Element {
  const [me, setMe] = useState(known);
  const [hasLapsed, setLapsed] = useState(false);
  useWindowEvent(LAPSED, () => setLapsed(true));
  return (
    <>
      {me && <Workspace me={me} hidden={hasLapsed} />}
      {(!me || hasLapsed) && <SignIn lapsed={me?.userid} onSignedIn={(user) => (setMe(user), setLapsed(false))} />}
    </>
  );
}

render(<Console known={await recallUser()} />, document.body);
