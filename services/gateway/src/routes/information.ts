import type { Request, Router } from 'express';
import * as z from 'zod';
import { createRouter, parseBody, sendJson } from '@zsandbox/platform/http';
import type { Platform } from '@zsandbox/platform/runtime';
import type { Authenticator } from '../auth/authenticator';
import { signInOf } from '../auth/require-sign-in';
import { TargetSystems } from '../auth/target-system';

const ZOS_VERSION = '05.29.00';
const PLUGINS = ['z/OS Operator Consoles'];

const secondaryLogon = z.object({ target: z.string(), userid: z.string(), password: z.string() });

function describeZosmf(req: Request): object {
  return {
    zos_version: ZOS_VERSION,
    zosmf_version: '29',
    zosmf_full_version: '29.0',
    zosmf_hostname: req.hostname ?? 'localhost',
    zosmf_port: /:(\d+)$/.exec(req.headers.host ?? '')?.[1] ?? String(req.socket.localPort),
    zosmf_saf_realm: 'SAFRealm',
    api_version: '1',
    plugins: PLUGINS.map((name) => ({ pluginVersion: 'HSMA310', pluginDefaultName: name, pluginStatus: 'ACTIVE' })),
  };
}

function describeSystem(req: Request, nickname: string): object {
  return {
    systemNickName: nickname,
    systemName: nickname,
    sysplexName: 'SANDBOX',
    groupNames: '',
    url: `${req.protocol}://${req.headers.host ?? 'localhost'}/zosmf`,
    zosVR: 'z/OS V3R1',
    jesMemberName: nickname,
    jesType: 'JES2',
    cpcName: '',
    cpcSerial: '',
    httpProxyName: '',
    ftpDestinationName: '',
  };
}

/** What z/OSMF says of itself and of the systems it knows, and the logon to one of those. */
export function informationRoutes(platform: Platform, authenticator: Authenticator): Router {
  const { config } = platform;
  const targets = new TargetSystems(platform, authenticator);
  const router = createRouter();
  router.get('/zosmf/info', (req, res) => sendJson(res, 200, describeZosmf(req)));
  router.get('/zosmf/resttopology/systems', (req, res) => {
    const items = config.systems.map(({ nickname }) => describeSystem(req, nickname));
    sendJson(res, 200, { items, numRows: items.length });
  });
  router.post('/zosmf/gateway/logon', async (req, res) => {
    const { target, ...credentials } = await parseBody(req, config.limits, secondaryLogon);
    await targets.logOn(req, signInOf(req), targets.find(target), credentials);
    sendJson(res, 200, { timeout: config.tokenMinutes * 60_000 });
  });
  return router;
}
