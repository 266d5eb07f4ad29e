import type { JSX } from 'preact';
import { signIn, type Me } from '../api';
import { useAction, withFields } from '../hooks';
import { Field, Notices } from '../parts';

export function SignIn({ onSignedIn }: { onSignedIn: (me: Me) => void }): JSX.Element {
  const action = useAction();
  const submit = withFields(({ userid = '', password = '' }) =>
    action.run(async () => onSignedIn(await signIn(userid.trim(), password))),
  );
  return (
    <main class="sign-in">
      <form class="card" onSubmit={submit}>
        <h1 class="brand">
          <img src="icon.svg" alt="" /> zsandbox
        </h1>
        <p>Sign in with your mainframe user id.</p>
        <Field label="User id">
          <input name="userid" autocomplete="username" autofocus required spellcheck={false} />
        </Field>
        <Field label="Password">
          <input name="password" type="password" autocomplete="current-password" required />
        </Field>
        <Notices of={[action]} />
        <button class="primary">Sign in</button>
      </form>
    </main>
  );
}
