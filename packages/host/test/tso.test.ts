import { TSO_ERRORS } from '@zsandbox/host/messages';
import {
  admit,
  createTerminal,
  endAddressSpace,
  endAddressSpacesOf,
  findByAsid,
  isAlive,
  listAddressSpaces,
  refOf,
  sweepTerminals,
} from '@zsandbox/host/tso';
import { useMainframe } from './support';

const mainframe = useMainframe();

async function start(host, until = { sandbox: host.clock.now() + 600_000 }) {
  const { space } = await admit(host, 'stateful', until);
  await createTerminal(host, space.value.servletKey, space, { unread: [] });
  return space;
}

test("the error table has IBM's rows and statuses", () => {
  const rows = Object.values(TSO_ERRORS);
  const codes = (status) => rows.filter((row) => row.status === status).map(({ reasonCode }) => reasonCode);
  expect(codes(400)).toEqual([13, 14]);
  expect(codes(500)).toEqual([
    4, 12, 16, 17, 18, 19, 21, 22, 23, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39,
  ]);
});

test('an address space is dead however it ended, and the sweep leaves nothing of it', async () => {
  const host = await mainframe.addUser('ALICE');
  const now = host.clock.now();
  const spaces = [
    await start(host),
    await start(host, { sandbox: now + 1000 }),
    await start(host, { real: Date.now() - 1 }),
    await start(host),
  ];
  await endAddressSpace(host, spaces[0]);
  await host.clock.advance(1000);
  expect(await Promise.all(spaces.map((space) => isAlive(host, refOf(space))))).toEqual([false, false, false, true]);
  expect(await isAlive(host, { ...refOf(spaces[3]), token: 'an earlier holder of the ASID' })).toBe(false);

  await sweepTerminals(host);
  const keys = (await mainframe.platform.records.all('g/test/l')).map(({ key }) => key);
  expect(keys.filter((key) => !key.endsWith(spaces[3].id) && !key.endsWith(spaces[3].value.servletKey))).toEqual([]);
  expect(await host.live.count('tso/terminals/')).toBe(1);
  await endAddressSpace(host, spaces[3]);
});

test("ending one user's address spaces covers every system and kind, and nobody else's", async () => {
  const [bob, carol] = [await mainframe.addUser('BOB'), await mainframe.addUser('CAROL')];
  await start({ ...bob, system: 'SY2' });
  await admit(bob, 'stateless', {});
  const kept = await start({ ...carol, system: 'SY2' });
  await endAddressSpacesOf(mainframe.root, 'BOB');
  expect(await listAddressSpaces(mainframe.root)).toEqual([kept]);
  expect(await findByAsid(mainframe.root, kept.id.toLowerCase())).toEqual(kept);
});
