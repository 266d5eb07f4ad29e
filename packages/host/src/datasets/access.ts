import { ACCESS_LEVELS } from '@zsandbox/platform/config';
import type { HostSession } from '../mainframe';
import { findUser } from '../users';
import { DataSetError } from './errors';
import { firstQualifier, type DataSetRef } from './names';
import { LevelPattern } from './patterns';

export type AccessLevel = (typeof ACCESS_LEVELS)[number];

async function accessTo(host: HostSession, name: string): Promise<AccessLevel> {
  const { userid, admin } = host.user;
  if (admin || firstQualifier(name) === userid) return 'alter';
  const { rules, defaultAccess } = host.config.datasets;
  const fitting = rules.filter(({ pattern }) => LevelPattern.parse(pattern)?.matches(name));
  if (fitting.length === 0) return defaultAccess;
  const names = [userid, ...((await findUser(host, userid))?.groups ?? [])];
  return fitting.find((rule) => rule.for?.some((each) => names.includes(each)) ?? true)?.access ?? defaultAccess;
}

/** Like RACF's, the check goes by the name alone. */
export async function requireAccess(host: HostSession, ref: DataSetRef, needed: AccessLevel): Promise<void> {
  const granted = await accessTo(host, ref.name);
  if (ACCESS_LEVELS.indexOf(granted) >= ACCESS_LEVELS.indexOf(needed)) return;
  const levels = `ACCESS INTENT(${needed.toUpperCase()}) ACCESS ALLOWED(${granted.toUpperCase()})`;
  throw new DataSetError('denied', ref, `ICH408I USER(${host.user.userid}) ${ref.name} CL(DATASET) ${levels}`);
}
