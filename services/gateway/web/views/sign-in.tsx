import type { JSX } from 'preact';
import { signIn, type Me } from '../api';
import { useAction, useFocus, withFields } from '../hooks';
import { Field, Notices } from '../parts';

interface SignInProps {
  /** The user id whose token has stopped working. */
  lapsed: string | undefined;
  onSignedIn: (me: Me) => void;
}

export function SignIn({ lapsed, onSignedIn }: SignInProps): JSX.Element {
  const first = useFocus<HTMLInputElement>();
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
        <p>
          {lapsed
            ? 'Your sign-in has expired. Sign in again to go on where you were.'
            : 'Sign in with your mainframe user id.'}
        </p>
        <Field label="User id">
          <input
            ref={lapsed ? undefined : first}
            name="userid"
            defaultValue={lapsed}
            autocomplete="username"
            required
            spellcheck={false}
          />
        </Field>
        <Field label="Password">
          <input
            ref={lapsed ? first : undefined}
            name="password"
            type="password"
            autocomplete="current-password"
            required
          />
        </Field>
        <Notices of={[action]} />
        <button class="primary">Sign in</button>
      </form>
    </main>
  );
}
