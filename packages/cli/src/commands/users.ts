import type { Command } from 'commander';
import { controlCommand, report, table, type ControlOptions } from '../control';

interface User {
  userid: string;
  uid: number;
  groups: string[];
  admin: boolean;
  home: string;
}

function userTable(users: User[]): string {
  return table(
    ['USERID', 'UID', 'GROUPS', 'ADMIN', 'HOME'],
    users.map(({ userid, uid, groups, admin, home }) => [userid, uid, groups.join(), admin ? 'yes' : 'no', home]),
  );
}

export function usersCommand(program: Command): void {
  const users = program.command('users').description('list, add and delete users');
  controlCommand(users, 'list', 'list the users', true).action((options: ControlOptions) =>
    report<{ users: User[] }>(options, ['GET', '/users'], (answer) => userTable(answer.users)),
  );
  controlCommand(users, 'add <userid> <their-password>', 'add a user, with a home directory')
    .option('--groups <names>', 'their groups, separated by commas', (names) => names.split(','))
    .option('--admin', 'make them an administrator')
    .action((userid: string, password: string, options: ControlOptions & Partial<User>) =>
      report<User>(
        options,
        ['POST', '/users', { userid, password, groups: options.groups, admin: options.admin }],
        (user) => `Added ${user.userid}, whose home is ${user.home}.`,
      ),
    );
  controlCommand(users, 'delete <userid>', 'delete a user with their files, data sets and sessions').action(
    (userid: string, options: ControlOptions) =>
      report(options, ['DELETE', `/users/${encodeURIComponent(userid)}`], () => `Deleted ${userid.toUpperCase()}.`),
  );
}

export function whoamiCommand(program: Command): void {
  controlCommand(program, 'whoami', 'show who you are signed in as').action((options: ControlOptions) =>
    report<User>(options, ['GET', '/whoami'], (user) => userTable([user])),
  );
}
