import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { ClientError } from '../client';
import { LoadClient, pause, type Surroundings } from './clients';
import { peaksAmong, QUOTAS, raise, Witness } from './occupancy';
import { kindsOf, totalClients, type Plan } from './plan';
import { makeReport, type Report } from './report';
import { Tally, type Moment } from './tally';
import type { Session, Target } from './target';

const SAMPLE_MS = 200;
/** How often the list is asked again, a second apart, before a session that is still in it counts as leaked. */
const LEAK_RECHECKS = 3;
/** A failed request may mean a killed replica, whose slots take 10 seconds to come back. */
const LEAK_RECHECKS_AFTER_FAILURE = 11;
/** How long an interrupted run waits for stateless holds to end by themselves. */
const GRACE_MS = 3000;

const identity = ({ asid, startedAt }: Session): string => `${asid} ${startedAt}`;

/**
 * Sessions that were open together. A long list is not read at one instant, so it may show a slot's old and new
 * holder; before it counts against a quota, it is narrowed to the sessions that a second list still has.
 */
async function openSessions(target: Target): Promise<Session[]> {
  const { limits, sessions } = await target.listSessions();
  const peaks = peaksAmong(sessions);
  if (QUOTAS.every((quota) => peaks[quota] <= limits[quota])) return sessions;
  const later = new Set((await target.listSessions()).sessions.map(identity));
  return sessions.filter((session) => later.has(identity(session)));
}

async function watchSessions(target: Target, tally: Tally, done: AbortSignal): Promise<void> {
  while (!done.aborted) {
    await openSessions(target).then(
      (sessions) => tally.sample(sessions),
      () => tally.fail('the list of sessions could not be read'),
    );
    await pause(SAMPLE_MS, done);
  }
}

/** Gives the error if the sandbox does not answer or has lost the users, so that what was measured until then is still reported. */
async function findLeaks(target: Target, { tally, unended }: Surroundings): Promise<Session[] | ClientError> {
  const rechecks = tally.failures.size > 0 ? LEAK_RECHECKS_AFTER_FAILURE : LEAK_RECHECKS;
  try {
    for (let recheck = 0; ; recheck++) {
      const left = (await target.sessionsOfUsers()).filter(({ servletKey }) => !servletKey || !unended.has(servletKey));
      await target.requireUsers();
      if (left.length === 0 || recheck === rechecks) return left;
      await sleep(1000);
    }
  } catch (error) {
    if (error instanceof ClientError) return error;
    throw error;
  }
}

/** The ramp goes round the users and kinds, so that all fill up alike. */
async function runClients(
  target: Target,
  plan: Plan,
  surroundings: Surroundings,
  interrupt: AbortSignal,
): Promise<void> {
  const round = target.users.flatMap((user) => kindsOf(plan).map((kind) => ({ user, kind })));
  const stepMs = (plan.rampSeconds * 1000) / totalClients(plan);
  const clients = Array.from({ length: plan.clients }, () => round)
    .flat()
    .map(({ user, kind }) => new LoadClient(user, kind, surroundings));
  const hangUp = (): void => clients.forEach((client) => client.hangUp());
  interrupt.addEventListener('abort', () => setTimeout(hangUp, GRACE_MS).unref());
  await Promise.all(clients.map((client, index) => client.run(index * stepMs)));
}

/** Runs the load as the target's users, lets each client finish its session, and then looks for what is left. */
export async function runLoad(
  target: Target,
  plan: Plan,
  interrupt: AbortSignal,
  onSecond: (moment: Moment, tally: Tally) => void,
): Promise<Report> {
  const { limits } = await target.listSessions();
  const [tally, witness] = [new Tally(), new Witness()];
  const [timeUp, done] = [new AbortController(), new AbortController()];
  const stop = AbortSignal.any([interrupt, timeUp.signal]);
  setMaxListeners(0, stop);

  const startedAt = new Date();
  const deadline = setTimeout(() => timeUp.abort(), plan.durationSeconds * 1000);
  const ticker = setInterval(() => onSecond(tally.tick(), tally), 1000);
  const watching = watchSessions(target, tally, done.signal);
  const surroundings = { holdSeconds: plan.holdSeconds, tally, witness, unended: new Set<string>(), stop };
  await runClients(target, plan, surroundings, interrupt);
  done.abort();
  await watching;
  clearTimeout(deadline);
  clearInterval(ticker);
  tally.tick();

  raise(tally.peaks, witness.peaks);
  const run = { target: target.origin, startedAt: startedAt.toISOString(), plan, interrupted: interrupt.aborted };
  return makeReport(run, limits, tally, await findLeaks(target, surroundings));
}
