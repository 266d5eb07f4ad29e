import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { AMQP_URL, describeCluster, eventually, freePort, inBothModes, Sandbox } from '../support';
import { addExecutable, finished, outcome, printed, submit } from './shell-support';

const config = { zfile: { segments: [join(__dirname, 'gate-segment.mjs')] } };
const BIG = Buffer.alloc(3_000_000, Buffer.from([0x81, 0x82, 0x15]));

async function prepare({ admin }) {
  await addExecutable(admin, 'gate', '#!GATE\n');
  await admin.writeFile('/u/ibmuser/big', BIG);
}

const workersOf = ({ processes }) => processes['zfile-runner'] ?? processes.zsandbox;
const workerThatSaid = (sandbox, line) =>
  eventually(() => workersOf(sandbox).find(({ output }) => output.includes(`${line}\n`)) ?? false);
const holdsBigOnce = async ({ admin }, name) => (await admin.readBytes(`/u/ibmuser/${name}`)).equals(BIG);

inBothModes({ config }, (sandbox) => {
  test('after SIGKILL, a job that had changed nothing runs again, and any other says what it had done', async () => {
    const { admin } = sandbox;
    await prepare(sandbox);
    const untouched = await submit(admin, '(cat big; gate /tmp/1) >> log1');
    const halfDone = await submit(admin, 'cat big >> log2; gate /tmp/2; echo more >> log2');
    const direct = (await admin.zfile('(cat big; gate /tmp/3) >> log3', { maxWaitTime: 0 })).id;
    for (const gate of [1, 2, 3]) await workerThatSaid(sandbox, `waiting for /tmp/${gate}`);
    await workersOf(sandbox)[0].kill('SIGKILL');

    await sandbox.start();
    await admin.zfile('> /tmp/1 > /tmp/2 > /tmp/3');
    expect(await finished(admin, untouched)).toMatchObject({ status: 'done', exitCode: 0 });
    expect(await finished(admin, direct)).toMatchObject({ status: 'done', exitCode: 0 });
    expect(await finished(admin, halfDone)).toMatchObject({
      status: 'failed',
      error: 'The job was interrupted, and cannot safely run again. What it had done: appended to /u/ibmuser/log2.',
    });
    for (const name of ['log1', 'log2', 'log3'])
      expect([name, await holdsBigOnce(sandbox, name)]).toEqual([name, true]);
  });
});

/** Passes connections on to RabbitMQ, and can drop them, so that the broker itself is left alone. */
async function brokerRelay() {
  const { hostname, port } = new URL(AMQP_URL);
  const sockets = new Set();
  const server = createServer((client) => {
    const broker = connect(port || 5672, hostname);
    for (const [from, to] of [
      [client, broker],
      [broker, client],
    ]) {
      sockets.add(from.on('error', () => {}).on('close', () => to.destroy()));
      from.pipe(to);
    }
  });
  const ownPort = await freePort();
  return {
    url: Object.assign(new URL(AMQP_URL), { host: `127.0.0.1:${ownPort}` }).href,
    open: () => server.listen(ownPort, '127.0.0.1'),
    close() {
      server.close();
      sockets.forEach((socket) => socket.destroy());
    },
  };
}

describeCluster('two workers', () => {
  let relay;
  let sandbox;
  beforeAll(async () => {
    relay = await brokerRelay();
    relay.open();
    sandbox = new Sandbox('cluster', {
      config,
      replicas: { 'zfile-runner': 2 },
      env: { ZSANDBOX_AMQP_URL: relay.url },
    });
    await prepare(await sandbox.start());
  });
  afterAll(async () => {
    await sandbox.stop();
    relay.close();
  });

  test('without the broker, queueing gets a 503 while running jobs and direct commands go on', async () => {
    const { admin } = sandbox;
    const id = await submit(admin, 'cat big >> log1; gate /tmp/1');
    await workerThatSaid(sandbox, 'waiting for /tmp/1');
    relay.close();
    const { status, json } = await admin.post('/zfile/v1/commands', { json: { command: 'mkdir never', async: true } });
    expect([status, json.message]).toEqual([503, 'RabbitMQ is unavailable. Try again shortly.']);
    expect(await outcome(admin, 'echo direct')).toEqual(printed('direct\n'));

    relay.open();
    await sandbox.start();
    expect(await finished(admin, await submit(admin, '> /tmp/1; ls -d n* 2>/dev/null'))).toMatchObject({ stdout: '' });
    expect(await finished(admin, id)).toMatchObject({ status: 'done', exitCode: 0 });
    expect(await holdsBigOnce(sandbox, 'log1')).toBe(true);
  });

  test('a worker that stalls and comes back cannot repeat what another did for it', async () => {
    const { admin } = sandbox;
    const id = await submit(admin, '(cat big; gate /tmp/2) >> log2');
    const stalled = await workerThatSaid(sandbox, 'waiting for /tmp/2');
    stalled.child.kill('SIGSTOP');
    await admin.writeFile('/tmp/2', '');
    await eventually(() => holdsBigOnce(sandbox, 'log2'));
    stalled.child.kill('SIGCONT');
    expect(await stalled.kill('SIGTERM')).toBe(0);
    expect(await finished(admin, id)).toMatchObject({ status: 'done', exitCode: 0 });
    expect(await holdsBigOnce(sandbox, 'log2')).toBe(true);
  });

  test('SIGTERM hands a job that does not end to the other worker', async () => {
    const { admin } = await sandbox.start();
    const id = await submit(admin, '(cat big; gate /tmp/3) >> log3');
    expect(await (await workerThatSaid(sandbox, 'waiting for /tmp/3')).kill('SIGTERM')).toBe(0);
    await admin.writeFile('/tmp/3', '');
    expect(await finished(admin, id)).toMatchObject({ status: 'done', exitCode: 0 });
    expect(await holdsBigOnce(sandbox, 'log3')).toBe(true);
  });
});
