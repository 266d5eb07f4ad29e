import type { Router } from 'express';
import * as z from 'zod';
import { openSession } from '@zsandbox/host/mainframe';
import { systemState } from '@zsandbox/platform/config';
import { adminOf, callerOf, parseBody, sendJson } from '@zsandbox/platform/http';
import type { Platform } from '@zsandbox/platform/runtime';
import { changeSettings, readSettings } from '../state/settings';

const PATH = '/sandbox/v1/zfile/settings';
const changeSchema = z.strictObject({ state: systemState, gfs: z.boolean() }).partial();

export function addSettingsRoutes(router: Router, platform: Platform): void {
  router.get(PATH, async (req, res) => sendJson(res, 200, await readSettings(openSession(platform, callerOf(req)))));

  router.put(PATH, async (req, res) => {
    const host = openSession(platform, adminOf(req));
    await changeSettings(host, await parseBody(req, host.config.limits, changeSchema));
    sendJson(res, 200, await readSettings(host));
  });
}
