import type { HostSession } from '@zsandbox/host/mainframe';
import { TsoError } from '../errors';
import { MESSAGES } from '../messages';
import { fold } from '../operands/scan';
import { timeOnDate, zeroPadded } from '../times';
import type { Reply, Screen } from './screen';

const ACCOUNT_NUMBER = /^[^\s,;']{1,40}$/;

const permits = ({ users }: { users?: string[] | undefined }, { user }: HostSession): boolean =>
  users === undefined || users.includes(user.userid);

/** Throws the host's refusal of an account number or a region size. */
export function checkAccountAndRegion(host: HostSession, logon: { account: string; regionSize: number }): void {
  const { accounts, maxRegionSize } = host.config.tso;
  const number = fold(logon.account);
  if (!ACCOUNT_NUMBER.test(number)) throw new TsoError('accountInvalid', MESSAGES.invalid('ACCOUNT NUMBER', number));
  const account = accounts ? accounts.find((candidate) => fold(candidate.number) === number) : {};
  if (!account) throw new TsoError('accountUndefined', MESSAGES.accountUndefined(number));
  if (!permits(account, host)) throw new TsoError('accountUnauthorized', MESSAGES.accountUnauthorized(number));
  if (logon.regionSize > maxRegionSize) {
    throw new TsoError(
      'regionTooLarge',
      MESSAGES.regionTooLarge(zeroPadded(logon.regionSize, 7), zeroPadded(maxRegionSize, 7)),
    );
  }
}

/** What the host says against a logon procedure, if anything. */
export function procedureComplaint(host: HostSession, typed: string): string | undefined {
  const name = fold(typed.trim());
  const procedure = host.config.tso.procedures.find((candidate) => candidate.name === name);
  if (!procedure) return MESSAGES.procedureUndefined(name);
  return permits(procedure, host) ? undefined : MESSAGES.procedureUnauthorized(name);
}

/** A logon at a terminal, which asks again for a procedure that will not do. */
export function logOn(host: HostSession, procedure: string, screen: Screen): Reply {
  const complaint = procedureComplaint(host, procedure);
  if (complaint) screen.print(complaint, MESSAGES.procedureHint(), MESSAGES.reenter());
  else screen.print(MESSAGES.logonInProgress(host.user.userid, timeOnDate(host.clock.now())), MESSAGES.noBroadcast());
  return screen.reply(complaint ? { kind: 'procedure' } : undefined);
}
