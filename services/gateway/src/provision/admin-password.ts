import { randomBytes } from 'node:crypto';
import { BlockList, isIP } from 'node:net';
import type { HostSession } from '@zsandbox/host/mainframe';
import { ADMINISTRATOR, findUser, hashPassword, updateAccount, verifyPassword } from '@zsandbox/host/users';
import type { Platform } from '@zsandbox/platform/runtime';
import { keptFile } from './kept-file';

const LOOPBACK_PASSWORD = 'SYS1';
const ISSUED_KEY = 'control/admin-password';

/** The password that IBMUSER starts with, and returns to at a reset. */
export interface AdminPassword {
  source: 'loopback' | 'generated' | 'operator';
  text: string;
  hash: string;
}

function isLoopback(host: string): boolean {
  const loopback = new BlockList();
  loopback.addSubnet('127.0.0.0', 8);
  loopback.addAddress('::1', 'ipv6');
  return host === 'localhost' || (isIP(host) !== 0 && loopback.check(host, isIP(host) === 6 ? 'ipv6' : 'ipv4'));
}

async function choose({ settings, config }: Platform): Promise<Omit<AdminPassword, 'hash'>> {
  const given = settings.adminPassword ?? config.users.find(({ userid }) => userid === ADMINISTRATOR.userid)?.password;
  if (given !== undefined) return { source: 'operator', text: given };
  if (isLoopback(settings.publishedHost ?? settings.host)) return { source: 'loopback', text: LOOPBACK_PASSWORD };
  const text = await keptFile(settings.dataDir, 'admin-password', () =>
    Promise.resolve(`${randomBytes(12).toString('hex')}\n`),
  );
  return { source: 'generated', text: text.trim() };
}

/** Follows the settings of this start, so a sandbox that moves off loopback loses the well-known password. */
export async function issueAdminPassword(platform: Platform): Promise<AdminPassword> {
  const chosen = await choose(platform);
  const issued = await platform.records.get<Omit<AdminPassword, 'text'>>(ISSUED_KEY);
  const isStillLoopback = issued?.source === 'loopback' && chosen.source === 'loopback';
  if (issued && (isStillLoopback || (await verifyPassword(chosen.text, issued.hash))))
    return { ...chosen, hash: issued.hash };
  const hash = await hashPassword(chosen.text);
  await platform.records.put(ISSUED_KEY, { source: chosen.source, hash });
  return { ...chosen, hash };
}

/** A newly issued password replaces the present one. Otherwise the administrator's own change stands. */
export async function applyAdminPassword(host: HostSession, { hash }: AdminPassword): Promise<void> {
  const account = await findUser(host, ADMINISTRATOR.userid);
  if (account?.issuedHash !== hash)
    await updateAccount(host, ADMINISTRATOR.userid, { passwordHash: hash, issuedHash: hash });
}
