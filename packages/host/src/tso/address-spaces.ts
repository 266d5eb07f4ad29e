import { randomInt } from 'node:crypto';
import type { Deadline, Lease, Pool } from '@zsandbox/platform/records';
import type { HostSession } from '../mainframe';
import type { TsoErrorName } from '../messages';

const ADDRESS_SPACE_KINDS = ['stateless', 'stateful'] as const;
export type AddressSpaceKind = (typeof ADDRESS_SPACE_KINDS)[number];

export interface Logon {
  userid: string;
  system: string;
  kind: AddressSpaceKind;
  startedAt: number;
  /** As in TSU00123. */
  jobId: string;
  /** Only a stateful address space has one. */
  servletKey?: string;
}

/** An address space is a lease on a slot in each of its quotas, and lives exactly as long. The id is its ASID in hex. */
export type AddressSpace = Lease<Logon>;

/** What to store with something that must last only as long as an address space. */
export interface AddressSpaceRef {
  system: string;
  asid: string;
  token: string;
}

/** The system's own address spaces come first. */
const FIRST_ASID = 0x40;
const LAST_ASID = 0x7fff;
const ASID_ATTEMPTS = 100;
const KEY_LETTERS = 8;

const systemPool = (system: string): string => `tso-system/${system}`;
const userPool = (userid: string, kind: AddressSpaceKind): string => `tso-${kind}/${userid}`;
const asidText = (asid: number): string => asid.toString(16).toUpperCase().padStart(4, '0');

/** In the order in which the host checks them: z/OSMF's own limit, then the two of CEA. */
function quotas(
  { config: { tso }, user, system }: HostSession,
  kind: AddressSpaceKind,
): (Pool & { refusal: TsoErrorName })[] {
  const limit = kind === 'stateless' ? tso.maxStateless : tso.maxStateful;
  return [
    { name: userPool(user.userid, kind), limit, refusal: `${kind}Limit` },
    { name: `tso-user/${system}/${user.userid}`, limit: tso.maxSessPerUser, refusal: 'userLimit' },
    { name: systemPool(system), limit: tso.maxSessions, refusal: 'systemLimit' },
  ];
}

let lastDrawn = randomInt(LAST_ASID);

/**
 * Each system draws from its own share of the numbers, so that an ASID alone names an address space. Numbers in a row
 * seldom meet a taken one and lie together in the store; after meeting one, the row goes on somewhere else.
 */
function drawAsid({ config: { systems }, system }: HostSession, lastWasTaken: boolean): number {
  const share = Math.floor((LAST_ASID - FIRST_ASID) / systems.length);
  lastDrawn = lastWasTaken ? randomInt(share) : (lastDrawn + 1) % share;
  return FIRST_ASID + share * systems.findIndex(({ nickname }) => nickname === system) + lastDrawn;
}

function drawServletKey(userid: string, asid: number): string {
  const letters = Array.from({ length: KEY_LETTERS }, () => String.fromCharCode(0x61 + randomInt(26)));
  return `${userid}-${asid}-${letters.join('')}`;
}

/** Starts an address space for the session's user on its system. All quotas are checked and taken in one step. */
export async function admit(
  host: HostSession,
  kind: AddressSpaceKind,
  until: Deadline,
): Promise<{ space: AddressSpace } | { refusal: TsoErrorName }> {
  const { user, system } = host;
  const pools = quotas(host, kind);
  const startedAt = host.clock.now();
  for (let attempt = 0; attempt < ASID_ATTEMPTS; attempt++) {
    const asid = drawAsid(host, attempt > 0);
    const value: Logon = { userid: user.userid, system, kind, startedAt, jobId: `TSU${String(asid).padStart(5, '0')}` };
    if (kind === 'stateful') value.servletKey = drawServletKey(user.userid, asid);
    const admission = await host.leases.acquire({ id: asidText(asid), value, until }, pools, startedAt);
    if ('granted' in admission) return { space: admission.granted };
    if ('full' in admission) return { refusal: pools.find((pool) => pool === admission.full)!.refusal };
  }
  return { refusal: 'systemLimit' };
}

export function refOf({ id, token, value }: AddressSpace): AddressSpaceRef {
  return { system: value.system, asid: id, token };
}

/** False once the address space has ended in any way: logoff, expiry, cancel, or the death of its replica. */
export async function isAlive(host: HostSession, { system, asid, token }: AddressSpaceRef): Promise<boolean> {
  return (await host.leases.get(systemPool(system), asid, host.clock.now()))?.token === token;
}

/** Looks only among the caller's own, so another user's key is no key. */
export async function findByServletKey(host: HostSession, servletKey: string): Promise<AddressSpace | undefined> {
  const asid = asidText(Number(servletKey.split('-', 2)[1]));
  const space = await host.leases.get<Logon>(userPool(host.user.userid, 'stateful'), asid, host.clock.now());
  return space?.value.servletKey === servletKey ? space : undefined;
}

export async function findByAsid(host: HostSession, asid: string): Promise<AddressSpace | undefined> {
  const id = asid.toUpperCase().padStart(4, '0');
  const lookups = host.config.systems.map(({ nickname }) =>
    host.leases.get<Logon>(systemPool(nickname), id, host.clock.now()),
  );
  return (await Promise.all(lookups)).find((space) => space !== undefined);
}

async function holders(host: HostSession, pools: string[]): Promise<AddressSpace[]> {
  const found = await Promise.all(pools.map((pool) => host.leases.holders<Logon>(pool, host.clock.now())));
  return found.flat().sort((a, b) => a.value.startedAt - b.value.startedAt);
}

/** Oldest first, on every system unless one is named. */
export function listAddressSpaces(host: HostSession, system?: string): Promise<AddressSpace[]> {
  const systems = system === undefined ? host.config.systems.map(({ nickname }) => nickname) : [system];
  return holders(host, systems.map(systemPool));
}

/** Oldest first, on every system. */
export function addressSpacesOf(host: HostSession, userid: string): Promise<AddressSpace[]> {
  return holders(
    host,
    ADDRESS_SPACE_KINDS.map((kind) => userPool(userid, kind)),
  );
}
