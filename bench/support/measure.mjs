import { execFile } from 'node:child_process';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';

export const MIB = 2 ** 20;
const ROUNDS = 7;

export const run = (program, args) => promisify(execFile)(program, args, { env: { ...process.env, LC_ALL: 'C' } });
export const median = (items, valueOf = Number) => items.toSorted((a, b) => valueOf(a) - valueOf(b))[items.length >> 1];

export async function seconds(work) {
  const startedAt = performance.now();
  await work();
  return (performance.now() - startedAt) / 1000;
}

/**
 * One warm-up of each, then rounds in turn. Gives the round with the median ratio: a machine's speed drifts, so only
 * neighbouring turns compare fairly.
 */
export async function sideBySide(measureOurs, measureBaseline) {
  const rounds = [];
  while (rounds.length <= ROUNDS) rounds.push({ ours: await measureOurs(), baseline: await measureBaseline() });
  return median(rounds.slice(1), ({ ours, baseline }) => ours / baseline);
}

/** Gives `{rate, p99}`, the latter in ms. With `files`, requests go to the URL plus a number below that, in turn. */
export async function wrk(
  url,
  { method = 'GET', headers = {}, body = '', files = 0, connections = 32, duration = 3 } = {},
) {
  const headerFlags = Object.entries(headers).flatMap(([name, value]) => ['-H', `${name}: ${value}`]);
  const script = join(import.meta.dirname, 'request.lua');
  const { stdout } = await run('wrk', [
    '-t1',
    `-c${connections}`,
    `-d${duration}s`,
    '-s',
    script,
    ...headerFlags,
    url,
    '--',
    method,
    body,
    `${files}`,
  ]);
  const { failures, ...result } = JSON.parse(stdout.trim().split('\n').at(-1));
  if (failures > 0) throw new Error(`${failures} requests to ${url} failed.`);
  return result;
}

export const rate = (url, options) => async () => (await wrk(url, options)).rate;

/** The resident memory of each process before `work` and at its peak during it, in MiB. Linux only. */
export async function memoryDuring(pids, work) {
  const read = (pid, field) =>
    Number(new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;
  const RESET_PEAK = '5';
  pids.forEach((pid) => writeFileSync(`/proc/${pid}/clear_refs`, RESET_PEAK));
  const before = pids.map((pid) => read(pid, 'VmRSS'));
  await work();
  return pids.map((pid, index) => ({ before: before[index], peak: read(pid, 'VmHWM') }));
}

/** Seeded 50-byte lines: twelve letters, a comma, nine digits, a comma and 26 letters. */
export function writeLines(file, count) {
  let state = 1;
  const random = (below) => (state = (state * 48_271) % 2_147_483_647) % below;
  const byteAt = (column) => {
    if (column === 12 || column === 22) return 0x2c;
    if (column === 49) return 0x0a;
    return column > 12 && column < 22 ? 0x30 + random(10) : 0x61 + random(26);
  };
  for (let written = 0; written < count; written += 100_000) {
    const block = Buffer.allocUnsafe(Math.min(100_000, count - written) * 50);
    for (let index = 0; index < block.length; index++) block[index] = byteAt(index % 50);
    appendFileSync(file, block);
  }
  return file;
}
