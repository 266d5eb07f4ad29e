import { randomInt } from 'node:crypto';
import type { HostSession } from '@zsandbox/host/mainframe';

const RESPONSES = 'console/responses/';
const KEPT_MS = 600_000;
/** Past this many uncollected responses, a user's oldest makes way. */
const KEPT_PER_USER = 100;

interface KeptResponse {
  text: string;
  keptAt: number;
}

export const newResponseKey = (): string => `C${randomInt(1_000_000, 10_000_000)}`;

const prefixOf = ({ user }: HostSession): string => `${RESPONSES}${user.userid}/`;
const hasExpired = ({ clock }: HostSession, { keptAt }: KeptResponse): boolean => clock.now() >= keptAt + KEPT_MS;

/** Keeps the response to an asynchronous command until it is collected. */
export async function keepResponse(host: HostSession, consoleName: string, key: string, text: string): Promise<void> {
  const prefix = prefixOf(host);
  await host.live.put<KeptResponse>(`${prefix}${consoleName}/${key}`, { text, keptAt: host.clock.now() });
  if ((await host.live.count(prefix)) <= KEPT_PER_USER) return;
  const newestFirst = (await host.live.all<KeptResponse>(prefix)).sort((a, b) => b.value.keptAt - a.value.keptAt);
  const surplus = newestFirst.filter((entry) => !entry.key.endsWith(key)).slice(KEPT_PER_USER - 1);
  await host.live.transact((tx) => surplus.forEach((entry) => tx.delete(entry.key)));
}

/** Gives a response once. After that, as for an unknown key, there is no more text. */
export function takeResponse(host: HostSession, consoleName: string, key: string): Promise<string> {
  const recordKey = `${prefixOf(host)}${consoleName}/${key}`;
  return host.live.transact(async (tx) => {
    const response = await tx.get<KeptResponse>(recordKey);
    if (response) tx.delete(recordKey);
    return response && !hasExpired(host, response) ? response.text : '';
  });
}

export function sweepResponses(host: HostSession): Promise<void> {
  return host.live.deleteWhere<KeptResponse>(RESPONSES, (response) => hasExpired(host, response));
}
