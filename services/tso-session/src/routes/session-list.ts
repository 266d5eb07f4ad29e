import { openSession } from '@zsandbox/host/mainframe';
import { addressSpacesOf, endAddressSpace, findByAsid, listAddressSpaces, type AddressSpace } from '@zsandbox/host/tso';
import { ApiError, callerOf, rawTarget, sendJson } from '@zsandbox/platform/http';
import type { Router } from 'express';
import type { TsoContext } from '../context';
import { limitsOf } from '../metrics';
import { fold } from '../operands/scan';
import { isName } from '../operands/values';

const SESSIONS = '/sandbox/v1/tso/sessions';

function describe(
  { id, until, value: { userid, system, kind, servletKey, startedAt } }: AddressSpace,
  now: number,
): object {
  const secondsLeft = kind === 'stateful' ? Math.ceil((until.sandbox! - now) / 1000) : undefined;
  return { userid, system, asid: id, kind, servletKey, startedAt: new Date(startedAt).toISOString(), secondsLeft };
}

/** The sandbox's own view of the address spaces. An administrator reaches all of them, anyone else their own. */
export function sessionListRoutes(router: Router, { platform }: TsoContext): void {
  router.get(SESSIONS, async (req, res) => {
    const host = openSession(platform, callerOf(req));
    const { admin, userid } = host.user;
    const wanted = fold(new URLSearchParams(rawTarget(req).query).get('userid') ?? '');
    if (wanted && !isName(wanted)) throw new ApiError(400, 'bad-request', 'The parameter userid is not a user id.');
    const spaces = await (admin && !wanted ? listAddressSpaces(host) : addressSpacesOf(host, admin ? wanted : userid));
    const sessions = spaces
      .filter(({ value }) => !wanted || value.userid === wanted)
      .map((space) => describe(space, host.clock.now()));
    sendJson(res, 200, { limits: limitsOf(host.config), sessions });
  });

  router.delete(`${SESSIONS}/:asid`, async (req, res) => {
    const host = openSession(platform, callerOf(req));
    const space = await findByAsid(host, req.params.asid);
    if (!space || !(host.user.admin || space.value.userid === host.user.userid)) {
      throw new ApiError(404, 'not-found', `There is no address space ${req.params.asid}.`);
    }
    await endAddressSpace(host, space);
    res.status(204).end();
  });
}
