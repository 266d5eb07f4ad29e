import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually } from '../support';

export const QUOTA = 3;
const PAUSE_MS = 40;
const BINARY = { 'X-IBM-Data-Type': 'binary' };
const FILLER = 'filler line\n'.repeat(2000);

/** Inline for some versions and a blob for others. The version is in the first four bytes, and decides all the rest. */
function contentOf(version) {
  const bytes = createHash('shake128', { outputLength: version % 3 === 0 ? 300_000 : 3000 })
    .update(`${version}`)
    .digest();
  bytes.writeUInt32BE(version);
  return bytes;
}

const occurrences = (text, line) => text.split('\n').filter((each) => each === line).length;

/** Overwrites one file. A read must give a whole version, and none older than the last acknowledged. */
function writer(user, name) {
  const path = `/zosmf/restfiles/fs${user.home}/${name}`;
  let [attempted, acknowledged] = [0, 0];
  const checkRead = ({ status, bytes }) => {
    expect(status).toBe(200);
    expect(bytes.readUInt32BE()).toBeGreaterThanOrEqual(acknowledged);
    expect(bytes.equals(contentOf(bytes.readUInt32BE()))).toBe(true);
  };
  return {
    async step(ask) {
      const written = await ask(() => user.put(path, { headers: BINARY, body: contentOf(++attempted) }));
      if (written) expect([201, 204]).toContain(written.status);
      if (written) acknowledged = attempted;
      const read = acknowledged > 0 && (await ask(() => user.get(path, { headers: BINARY })));
      if (read) checkRead(read);
      return !!written;
    },
    verify: async () => checkRead(await user.get(path, { headers: BINARY })),
  };
}

/** Appends numbered lines to a log that others append to as well. */
function appender(user, name) {
  const acknowledged = new Map();
  return {
    async step(ask) {
      const line = `${name}-${acknowledged.size}`;
      const answer = await ask(() =>
        user.post('/zfile/v1/commands', { json: { command: `echo ${line} >> lines.log` } }),
      );
      if (answer) expect(answer.json).toMatchObject({ exitCode: 0 });
      acknowledged.set(line, !!answer);
      return !!answer;
    },
    async verify() {
      const log = await user.readText(`${user.home}/lines.log`);
      for (const [line, wasAcknowledged] of acknowledged)
        expect(wasAcknowledged ? [1] : [0, 1]).toContain(occurrences(log, line));
    },
  };
}

/** Queues jobs that each append a marked block. */
function submitter(user) {
  const jobs = new Map();
  return {
    async step(ask) {
      const mark = `job-${jobs.size}`;
      const json = { command: `cat - filler >> ${mark}.log`, stdin: `${mark}\n`, async: true };
      const answer = await ask(() => user.post('/zfile/v1/commands', { json }));
      if (answer) expect([202, 429]).toContain(answer.status);
      jobs.set(mark, answer?.json.id);
      await sleep(4 * PAUSE_MS);
      return answer?.status === 202;
    },
    async verify() {
      for (const [mark, id] of jobs) {
        const job =
          id &&
          (await eventually(async () => {
            const { json } = await user.get(`/zfile/v1/jobs/${id}`);
            expect(['done', 'failed']).toContain(json.status);
            return json;
          }, 90_000));
        const log = await user.get(`/zosmf/restfiles/fs${user.home}/${mark}.log`);
        if (job?.status === 'failed') expect(JSON.stringify(job)).toContain(`${mark}.log`);
        if (job || log.status !== 404) expect(log.text).toBe(`${mark}\n${FILLER}`);
      }
    },
  };
}

/** Keeps asking for stateful sessions beyond the quota, and gives the oldest back at each refusal. */
function sessionHolder(sandbox, user) {
  const held = [];
  const start = () => user.tso('TIME', { cmdState: 'stateful' });
  const listed = () => user.get('/sandbox/v1/tso/sessions');
  return {
    async step(ask) {
      await ask(() => user.tso('TIME'));
      const answer = await ask(start);
      if (answer?.status === 200) held.push(answer.json.servletKey);
      else if (answer) expect(answer.json.reasonCode).toBe(39);
      expect(held.length).toBeLessThanOrEqual(QUOTA);
      if (answer?.status === 500) {
        // A start whose answer was lost still holds a slot, so the list is the only way to find it.
        const [first] = (await ask(listed))?.json.sessions.filter(({ kind }) => kind === 'stateful') ?? [];
        if (first && held.includes(first.servletKey)) held.splice(held.indexOf(first.servletKey), 1);
        if (first) await ask(() => user.delete(`/sandbox/v1/tso/sessions/${first.asid}`));
      }
      return answer?.status === 200;
    },
    async verify() {
      await sandbox.advanceClock(601);
      await eventually(async () => (await listed()).json.sessions.length === 0);
      const answers = await Promise.all(Array.from({ length: QUOTA + 2 }, start));
      expect(answers.filter(({ status }) => status === 200)).toHaveLength(QUOTA);
    },
  };
}

/** Writers, appenders, jobs and sessions, which go on through any outage until `finish` checks what became of them. */
export async function startWorkload(sandbox) {
  const user = await sandbox.addUser();
  await user.writeFile(`${user.home}/filler`, FILLER);
  const actors = [
    writer(user, 'a'),
    writer(user, 'b'),
    appender(user, 'a'),
    appender(user, 'b'),
    submitter(user),
    sessionHolder(sandbox, user),
  ];
  const successes = actors.map(() => 0);
  let failure;
  let stopped = false;

  /** Undefined where the outcome is unknown: a broken connection or a 503. */
  const ask = async (send) => {
    const answer = await send().catch(() => undefined);
    return answer?.status === 503 ? undefined : answer;
  };
  const loops = actors.map(async (actor, index) => {
    for (; !stopped; await sleep(PAUSE_MS))
      if (await actor.step(ask).catch((error) => void (failure ??= error))) successes[index]++;
  });
  const stop = () => ((stopped = true), Promise.all(loops));
  return {
    stop,
    /** Waits until every actor has had another success, which shows that all has recovered. */
    async progress() {
      const before = [...successes];
      await eventually(() => !!failure || successes.every((count, index) => count > before[index]));
      if (failure) throw failure;
    },
    async finish() {
      await stop();
      if (failure) throw failure;
      for (const actor of actors) await actor.verify();
    },
  };
}
