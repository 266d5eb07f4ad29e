import { TsoError } from '../errors';
import type { WaitRule } from '../sessions/patience';
import { isJsonObject } from './handler';

export interface CommandBody {
  input: string;
  system: string | undefined;
  rule: WaitRule;
  stateful: boolean;
  servletKey: string | undefined;
  keyword: string | undefined;
}

const FIELDS = new Set(['tsoCmd', 'system', 'maxWaitTime', 'cmdState', 'servletKey', 'keyword']);
const DEFAULT_RULE: WaitRule = { totalMs: 30_000, silenceMs: 5000 };
const MAX_WAIT_SECONDS = 300;

function optionalText(value: unknown): string | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value !== 'string') throw new TsoError('unreadableRequest');
  return value;
}

function waitRule(maxWaitTime: unknown): WaitRule {
  if (maxWaitTime === undefined || maxWaitTime === null) return DEFAULT_RULE;
  if (typeof maxWaitTime !== 'number' && typeof maxWaitTime !== 'string') throw new TsoError('unreadableRequest');
  const text = String(maxWaitTime);
  const seconds = /^\d+$/.test(text) ? Number(text) : 0;
  if (seconds < 1 || seconds > MAX_WAIT_SECONDS) throw new TsoError('badMaxWaitTime', text);
  return { totalMs: seconds * 1000 };
}

/** Checks the JSON of a command request, and throws the row of the error table that it breaks. */
export function readCommandBody(body: unknown): CommandBody {
  if (!isJsonObject(body)) throw new TsoError('unreadableRequest');
  const unknown = Object.keys(body).find((field) => !FIELDS.has(field));
  if (unknown !== undefined) throw new TsoError('unknownField', unknown);

  const input = optionalText(body.tsoCmd);
  const servletKey = optionalText(body.servletKey);
  // In a session, an empty line is a fair answer to a prompt.
  if (input === undefined || (!servletKey && input.trim() === '')) throw new TsoError('noCommand');
  const rule = waitRule(body.maxWaitTime);
  const state = optionalText(body.cmdState)?.toLowerCase() ?? 'stateless';
  if (state !== 'stateless' && state !== 'stateful') throw new TsoError('unknownField', 'cmdState');
  if ('servletKey' in body && !servletKey) throw new TsoError('noServletKey');
  if (servletKey && state === 'stateless') throw new TsoError('unknownServletKey', servletKey);
  const [system, keyword] = [optionalText(body.system), optionalText(body.keyword)];
  return { input, system, rule, stateful: state === 'stateful', servletKey, keyword };
}
