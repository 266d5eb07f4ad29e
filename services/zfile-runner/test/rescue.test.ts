import { GENERATION_KEY } from '@zsandbox/host/mainframe';
import { JobStore } from '@zsandbox/host/zfile';
import { EMPTY_CONTENT } from '@zsandbox/platform/content';
import { useMainframe } from '../../../packages/host/test/support';
import { rescueRounds } from '../src/jobs/rescue';
import { newJob } from '../src/jobs/submission';

const mainframe = useMainframe();
beforeAll(() => mainframe.platform.records.put(GENERATION_KEY, mainframe.root.generation));
afterEach(() => jest.restoreAllMocks());

/** A job in the store with no message, and a queue that nobody consumes. */
async function orphan(queueName, fields) {
  const { platform, root } = mainframe;
  const jobs = new JobStore(root);
  const job = { ...newJob(root, 'pwd'), ...fields };
  await jobs.add(job, { stdin: EMPTY_CONTENT });
  const queue = await platform.openQueue(queueName);
  const rescue = rescueRounds({ platform, queue });
  const round = async () => {
    await rescue();
    return [(await jobs.get(job.id)).status, (await queue.depth()).waiting];
  };
  return { jobs, job, round };
}

test('a queued job whose message is lost is published again, once', async () => {
  const { jobs, job, round } = await orphan('lost');
  expect([await round(), await round(), await round()]).toEqual([
    ['queued', 0],
    ['queued', 1],
    ['queued', 1],
  ]);
  await jobs.cancel(job.id);
});

test('an old heartbeat is not enough to take a job from its worker', async () => {
  const { jobs, job, round } = await orphan('slept', { status: 'running', attempts: 1 });
  const start = Date.now();
  const now = jest.spyOn(Date, 'now').mockReturnValue(start + 60_000);
  expect(await round()).toEqual(['running', 0]);
  await jobs.transact(async (tx) => jobs.writeHeartbeat(tx, job.id, {}));
  now.mockReturnValue(start + 120_000);
  expect(await round()).toEqual(['running', 0]);
  expect(await round()).toEqual(['queued', 1]);
});
