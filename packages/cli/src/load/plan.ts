import { ClientError } from '../client';

export type Kind = 'stateless' | 'stateful';

const MAX_CLIENTS = 10_000;

export interface PlanOptions {
  users: number;
  clients: number;
  mode: Kind | 'mixed';
  duration: number;
  ramp?: number;
  hold: number;
}

export interface Plan {
  mode: Kind | 'mixed';
  users: number;
  /** For each user and kind of session. */
  clients: number;
  durationSeconds: number;
  rampSeconds: number;
  holdSeconds: number;
}

export function kindsOf({ mode }: Plan): Kind[] {
  return mode === 'mixed' ? ['stateless', 'stateful'] : [mode];
}

export function totalClients(plan: Plan): number {
  return plan.users * plan.clients * kindsOf(plan).length;
}

export function makePlan({ mode, users, clients, duration, ramp = duration / 4, hold }: PlanOptions): Plan {
  if (ramp > duration) throw new ClientError(`--ramp (${ramp}) cannot be longer than --duration (${duration}).`);
  const plan = { mode, users, clients, durationSeconds: duration, rampSeconds: ramp, holdSeconds: hold };
  if (totalClients(plan) > MAX_CLIENTS) {
    throw new ClientError(
      `That makes ${totalClients(plan)} clients, and the limit is ${MAX_CLIENTS}. Lower --users or --clients.`,
    );
  }
  return plan;
}

export function describePlan(plan: Plan): string {
  const { users, clients, durationSeconds, rampSeconds, holdSeconds } = plan;
  const each = kindsOf(plan).map((kind) => `${clients} ${kind}`);
  const who = `${users} ${users === 1 ? 'user' : 'users'} with ${each.join(' and ')} ${clients === 1 ? 'client' : 'clients'}${users === 1 ? '' : ' each'}`;
  return `${who}, for ${durationSeconds} s (ramp ${rampSeconds} s, hold ${holdSeconds} s)`;
}
