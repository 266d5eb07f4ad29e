import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { GENERATION_KEY } from '@zsandbox/host/mainframe';
import { endAddressSpace, listAddressSpaces, topicOf } from '@zsandbox/host/tso';
import { setCaller } from '@zsandbox/platform/http';
import express from 'express';
import fc from 'fast-check';
import request from 'supertest';
import { useMainframe } from '../../../packages/host/test/support';
import { eventually } from '../../../test/support/processes';
import { createTsoSession } from '../src';
import { COMMANDS } from '../src/commands/registry';
import { CONSOLE_COMMANDS } from '../src/console/registry';

const mainframe = useMainframe({ tso: { maxStateful: 1 } });
let service, server;

beforeAll(async () => {
  const { platform, root } = mainframe;
  await platform.records.put(GENERATION_KEY, root.generation);
  service = await createTsoSession(platform);
  const signIn = (req, _res, next) => (setCaller(req, { ...root, clock: root.clock.state }), next());
  server = express().use(signIn, service.router).listen(0, '127.0.0.1');
  await new Promise((resolve) => server.once('listening', resolve));
});
afterAll(() => (server.close(), service.stop()));

const issue = (body) => request(server).put('/zosmf/tsoApp/v1/tso').send(body);
const words = (...pieces) =>
  fc.string({ unit: fc.constantFrom(...pieces, ..."()', =*?%/", 'é', '1', 'ibmuser', '__proto__'), maxLength: 8 });
const fuzz = (arbitrary, check) => fc.assert(fc.asyncProperty(arbitrary, check), { seed: 4, numRuns: 150 });

test('a stateless command commits only to take its slots and to give them back', async () => {
  const commit = jest.spyOn(mainframe.platform.records.store, 'commit');
  await issue({ tsoCmd: 'TIME' }).expect(200);
  expect(commit).toHaveBeenCalledTimes(2);
  commit.mockRestore();
});

test('a replica that lives keeps renewing the slot of a long command', async () => {
  const { root } = mainframe;
  const held = async () => (await listAddressSpaces(root))[0] ?? false;
  const answer = issue({ tsoCmd: 'SLEEP 300', maxWaitTime: 300 }).then(({ body }) => body);
  const first = await eventually(held);
  const realNow = Date.now;
  const now = jest.spyOn(Date, 'now');
  try {
    for (const skipped of [3000, 6000, 9000, 12_000]) {
      now.mockImplementation(() => realNow() + skipped);
      await eventually(async () => {
        root.signals.notify(topicOf(first));
        return (await held()).until.real > Date.now() + 8000;
      });
    }
    expect((await held()).token).toBe(first.token);
  } finally {
    now.mockRestore();
  }
  await endAddressSpace(root, first);
  expect((await answer).reasonCode).toBe(30);
});

test('the metrics show sessions against their quotas, and refusals by reason', async () => {
  for (const status of [200, 500]) await issue({ tsoCmd: 'TIME', cmdState: 'stateful' }).expect(status);
  const lines = (await mainframe.platform.metrics.metrics()).split('\n');
  expect(lines).toContain('zsandbox_tso_sessions{system="SY1",userid="IBMUSER",kind="stateful"} 1');
  expect(lines).toContain('zsandbox_tso_session_limit{setting="maxStateful"} 1');
  expect(lines).toContain('zsandbox_tso_refusals_total{reason="39"} 1');
});

test('no operands make a command abend', () => {
  const name = fc.constantFrom(...COMMANDS.map(({ name }) => name).filter((name) => name !== 'SLEEP'));
  return fuzz(fc.tuple(name, words('u', 'pre', 'a', "'x'")), async (parts) => {
    const { text } = await issue({ tsoCmd: parts.join(' ') }).expect(200);
    expect(text).not.toContain('IKJ56641I');
  });
});

test('any body gets an answer or the row that it breaks', () => {
  const value = fc.oneof(fc.jsonValue({ maxDepth: 1 }), words('time', 'stateful', 'sy1', '-'));
  const fields = Object.fromEntries(
    ['tsoCmd', 'system', 'maxWaitTime', 'cmdState', 'servletKey'].map((name) => [name, value]),
  );
  return fuzz(fc.record(fields, { requiredKeys: ['tsoCmd'] }), async (body) => {
    expect([undefined, 16, 17, 18, 19, 21, 23, 37, 39]).toContain((await issue(body)).body.reasonCode);
  });
});

test('any operator command gets a response', () =>
  fuzz(fc.tuple(fc.constantFrom('D ', 'C U=', 'F CEA,', 'X'), words('ts', 'a', 'l', 't')), async (parts) => {
    const { body } = await request(server)
      .put('/zosmf/restconsoles/consoles/defcn')
      .send({ cmd: parts.join('') })
      .expect(200);
    expect(body['cmd-response']).toMatch(/^ [A-Z]{3}\d{3,4}I /);
  }));

test('the manual lists every operator command', () => {
  const manual = readFileSync(join(__dirname, '../../../docs/tso.md'), 'utf8');
  expect(CONSOLE_COMMANDS.map(({ usage }) => usage).filter((usage) => !manual.includes(`\`${usage}\``))).toEqual([]);
});
