import type { HostSession } from '@zsandbox/host/mainframe';
import { homeOf } from '@zsandbox/host/users';
import { userShellKey, type StartState } from '@zsandbox/host/zfile';
import { checkVariableBytes } from '../interpreter/shell-state';

/** What lasts from one of a user's commands to the next. */
type UserShell = Pick<StartState, 'cwd' | 'variables'>;

function firstShell({ user }: HostSession): UserShell {
  const home = homeOf(user.userid);
  return {
    cwd: home,
    variables: [
      { name: 'HOME', value: home, exported: true },
      { name: 'PATH', value: '/bin:/usr/bin:.', exported: true },
    ],
  };
}

export async function loadUserShell(host: HostSession): Promise<StartState> {
  return {
    ...((await host.live.get<UserShell>(userShellKey(host.system, host.user.userid))) ?? firstShell(host)),
    argv: ['ZFILE'],
    depth: 0,
  };
}

function exportsOf({ variables }: UserShell): Map<string, string | null> {
  return new Map(variables.filter(({ exported }) => exported).map(({ name, value }) => [name, value ?? null]));
}

/** Keeps only what the command changed, so that it does not undo another of the user's commands that ran meanwhile. */
export async function saveUserShell(host: HostSession, before: UserShell, after: UserShell): Promise<void> {
  const [had, has] = [exportsOf(before), exportsOf(after)];
  const changed = new Set([...had.keys(), ...has.keys()].filter((name) => had.get(name) !== has.get(name)));
  const moved = after.cwd !== before.cwd;
  if (!moved && changed.size === 0) return;

  const key = userShellKey(host.system, host.user.userid);
  await host.live.transact(
    async (tx) => {
      const stored = (await tx.get<UserShell>(key)) ?? firstShell(host);
      const variables = [
        ...stored.variables.filter(({ name }) => !changed.has(name)),
        ...after.variables.filter(({ name, exported }) => exported && changed.has(name)),
      ];
      checkVariableBytes(variables, host.config.limits);
      tx.put<UserShell>(key, { cwd: moved ? after.cwd : stored.cwd, variables });
    },
    { takeTurnsOn: key },
  );
}
