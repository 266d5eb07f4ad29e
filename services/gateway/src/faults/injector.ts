import { setTimeout as sleep } from 'node:timers/promises';
import type { NextFunction, Request, RequestHandler, Response } from 'express';
import { LRUCache } from 'lru-cache';
import { Counter } from 'prom-client';
import { hangUpSignal, rawTarget, sendJson } from '@zsandbox/platform/http';
import type { Platform } from '@zsandbox/platform/runtime';
import { credentialsOf } from '../auth/credentials';
import { signInOf } from '../auth/require-sign-in';
import { compilePathWildcard } from '../control/path-wildcard';
import type { StateReader } from '../state';
import { HOST_ERRORS } from './catalogue';
import type { Fault } from './fault';
import { FAULTS_KEY, spendFault } from './fault-list';

/** Names the last fault that hit a request. */
export const FAULT_HEADER = 'X-Sandbox-Fault';
/** The routes that take credentials themselves, and so lie before the gateway's sign-in. */
export const LOGIN_PATHS = ['/zosmf/services/authenticate', '/gateway/api/v1/auth'];

/** The way out of any fault, and the web console's way to it. */
const SPARED = /^\/sandbox\/v1\/(faults|reset|tokens|whoami)(\/|$)/;
const CONTROL = /^\/(sandbox|metrics)(\/|$)/;
const DEFAULT_DETAIL = 'INJECTED';

/** A fault without a path is meant for a client's work. Signing in, or driving and watching the test, must not use it up. */
const withPath = (faults: Fault[]): Fault[] => faults.filter(({ path }) => path !== undefined);

/** Applies the faults, oldest first. A delay lets the request go on; a drop or an error ends it before it has any effect. */
export class FaultInjector {
  private readonly wildcards = new LRUCache<string, (path: string) => boolean>({
    max: 1000,
    memoMethod: compilePathWildcard,
  });
  private readonly injected: Counter<'effect'>;

  constructor(
    private readonly platform: Platform,
    private readonly states: StateReader,
  ) {
    this.injected = new Counter({
      name: 'zsandbox_faults_injected_total',
      help: 'Faults that hit a request, by effect: delay, drop or the id of an error.',
      labelNames: ['effect'],
      registers: [platform.metrics],
    });
  }

  readonly afterSignIn: RequestHandler = async (req, res, next) => {
    const { state, account } = signInOf(req);
    const faults = await state.fetched.get<Fault[]>(FAULTS_KEY);
    if (!faults) return next();
    const { path } = rawTarget(req);
    if (SPARED.test(path)) return next();
    await this.apply(CONTROL.test(path) ? withPath(faults) : faults, account.userid, req, res, next);
  };

  readonly atLogin: RequestHandler = async (req, res, next) => {
    const faults = (await (await this.states.read()).fetched.get<Fault[]>(FAULTS_KEY)) ?? [];
    const claimed = credentialsOf(req).find((credentials) => credentials.kind === 'basic');
    await this.apply(withPath(faults), claimed?.userid.toUpperCase(), req, res, next);
  };

  private async apply(
    faults: Fault[],
    userid: string | undefined,
    req: Request,
    res: Response,
    next: NextFunction,
  ): Promise<void> {
    for (const fault of faults) {
      if (!this.selects(fault, userid, req)) continue;
      if (fault.remaining !== undefined && !(await spendFault(this.platform, fault.id))) continue;
      this.injected.inc({ effect: fault.error ?? (fault.drop ? 'drop' : 'delay') });
      res.setHeader(FAULT_HEADER, fault.id);
      if (fault.drop) return void res.destroy();
      const error = fault.error === undefined ? undefined : HOST_ERRORS.get(fault.error);
      if (error) return sendJson(res, error.status, error.body(fault.detail ?? DEFAULT_DETAIL));
      await sleep(fault.delayMs, undefined, { signal: hangUpSignal(res) }).catch(() => undefined);
      if (res.destroyed) return;
    }
    next();
  }

  private selects(fault: Fault, userid: string | undefined, req: Request): boolean {
    return (
      fault.remaining !== 0 &&
      (fault.method === undefined || fault.method === req.method) &&
      (fault.userid === undefined || fault.userid === userid) &&
      (fault.path === undefined || this.wildcards.memo(fault.path)(rawTarget(req).path)) &&
      Math.random() < fault.probability
    );
  }
}
