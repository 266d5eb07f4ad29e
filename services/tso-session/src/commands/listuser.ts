import { findUser, homeOf, type Account } from '@zsandbox/host/users';
import { addressSpacesOf } from '@zsandbox/host/tso';
import { name } from '../operands/values';
import { ordinalDate, timeOfDay, zeroPadded } from '../times';
import { defineCommand } from './command';

const OWNER = 'SYS1';
const racfDate = (time: number): string => ordinalDate(time).slice(2);

function racfSegment(account: Account, lastLogon: number | undefined): string[] {
  const created = racfDate(account.createdAt);
  const last = lastLogon === undefined ? 'UNKNOWN' : `${racfDate(lastLogon)}/${timeOfDay(lastLogon)}`;
  return [
    `USER=${account.userid}  NAME=${'UNKNOWN'.padEnd(20)}  OWNER=${OWNER.padEnd(8)}  CREATED=${created}`,
    ` DEFAULT-GROUP=${account.groups[0]!.padEnd(8)} PASSDATE=${racfDate(account.passwordChangedAt)} PASS-INTERVAL=N/A PHRASEDATE=N/A`,
    ` ATTRIBUTES=${account.admin ? 'SPECIAL OPERATIONS' : 'NONE'}`,
    ' REVOKE DATE=NONE   RESUME DATE=NONE',
    ` LAST-ACCESS=${last}`,
    ' CLASS AUTHORIZATIONS=NONE',
    ' NO-INSTALLATION-DATA',
    ' NO-MODEL-NAME',
    ' LOGON ALLOWED   (DAYS)          (TIME)',
    ' ---------------------------------------------',
    ' ANYDAY                          ANYTIME',
    ...account.groups.flatMap((group) => [
      `  GROUP=${group.padEnd(8)}  AUTH=USE      CONNECT-OWNER=${OWNER.padEnd(8)}  CONNECT-DATE=${created}`,
      `    CONNECTS=    00  UACC=NONE     LAST-CONNECT=${last}`,
      '    CONNECT ATTRIBUTES=NONE',
      '    REVOKE DATE=NONE   RESUME DATE=NONE',
    ]),
  ];
}

function omvsSegment({ uid, userid }: Account): string[] {
  return [' ', 'OMVS INFORMATION', '----------------', `UID= ${zeroPadded(uid, 10)}`, `HOME= ${homeOf(userid)}`];
}

export const listuser = defineCommand({
  name: 'LISTUSER',
  aliases: ['LU'],
  purpose: "Shows a user's RACF profile. Only an administrator may list others.",
  operands: {
    userids: { positional: true, values: name('USERID'), max: 100 },
    omvs: { keyword: 'OMVS' },
    noRacf: { keyword: 'NORACF' },
  },
  notEmulated: ['CICS', 'CSDATA', 'DFP', 'KERB', 'LANGUAGE', 'MFA', 'NETVIEW', 'OPERPARM', 'TSO', 'WORKATTR'],
  async run({ userids, omvs, noRacf }, { host, print }) {
    for (const userid of userids ?? [host.user.userid]) {
      const account = await findUser(host, userid);
      if (!account) print(`ICH30001I UNABLE TO LOCATE USER    ENTRY ${userid}`);
      else if (!host.user.admin && userid !== host.user.userid) print(`ICH30002I NOT AUTHORIZED TO LIST ${userid}`);
      else {
        const lastLogon = (await addressSpacesOf(host, userid)).at(-1)?.value.startedAt;
        print(
          ...(noRacf ? [`USER=${userid}`] : racfSegment(account, lastLogon)),
          ...(omvs ? omvsSegment(account) : []),
        );
      }
    }
  },
});
