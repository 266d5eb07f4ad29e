import { pipeline } from 'node:stream/promises';
import type { Request, Response } from 'express';
import { describeChanges, type Job, type JobStore } from '@zsandbox/host/zfile';
import { fromEbcdic, toEbcdic } from '@zsandbox/shared/codepages';
import { renderDisplay } from '../console/display';
import type { Outcome } from '../interpreter/command-line';
import { Pacer } from '../streams/pacer';
import { PIECE_BYTES, piecesOf } from '../streams/text';

/** 128 and the number of SIGTERM. */
const EXIT_CANCELLED = 143;
const JSON_TYPE = 'application/json; charset=UTF-8';
const DISPLAY_TYPE = 'text/plain; charset=UTF-8';

export interface Result extends Outcome {
  readonly command: string;
  /** When it ended, on the sandbox clock. */
  readonly time: number;
}

/** What a console shows for a finished job, also for one that never reached its end. */
export async function resultOfJob(jobs: JobStore, job: Job): Promise<Result> {
  const { contents, clock } = jobs.host;
  const heading = { command: job.command, time: job.finishedAt ?? clock.now() };
  const stored = await jobs.result(job.id);
  if (stored) {
    const [stdout, stderr] = await Promise.all([contents.readAll(stored.stdout), contents.readAll(stored.stderr)]);
    return { ...heading, exitCode: stored.exitCode, stdout, stderr };
  }
  const stderr = toEbcdic(`ZFILE: job ${job.id}: ${job.error ?? `The job was cancelled. ${describeChanges(job)}`}\n`);
  return { ...heading, exitCode: job.status === 'cancelled' ? EXIT_CANCELLED : 1, stdout: Buffer.alloc(0), stderr };
}

function* asDisplay(result: Result): Generator<string> {
  yield* renderDisplay(result.command, result, result.time);
  yield '\n';
}

/** `{...fields, exitCode, stdout, stderr, display}` */
function* asJson(result: Result, fields: object): Generator<string> {
  yield JSON.stringify({ ...fields, exitCode: result.exitCode }).slice(0, -1);
  for (const stream of ['stdout', 'stderr'] as const) {
    yield `,"${stream}":"`;
    for (const piece of piecesOf(result[stream])) yield JSON.stringify(fromEbcdic(piece)).slice(1, -1);
    yield '"';
  }
  yield ',"display":["';
  // Without its outer brackets and quotes, a piece goes on in the line where the one before it stopped.
  for (const piece of renderDisplay(result.command, result, result.time)) {
    yield JSON.stringify(piece.split('\n')).slice(2, -2);
  }
  yield '"]}';
}

async function* paced(pieces: Iterable<string>): AsyncGenerator<string> {
  const pacer = new Pacer();
  for (const piece of pieces) {
    yield piece;
    await pacer.pause();
  }
}

/** Large output is streamed: its JSON can be seven times as large, and to build that at once would hold everyone up. */
export async function sendResult(req: Request, res: Response, result: Result, fields: object = {}): Promise<void> {
  const wantsDisplay = req.accepts(JSON_TYPE, DISPLAY_TYPE) === DISPLAY_TYPE;
  res.setHeader('Content-Type', wantsDisplay ? DISPLAY_TYPE : JSON_TYPE);
  if (wantsDisplay) res.setHeader('X-Sandbox-Exit-Code', result.exitCode);
  const pieces = wantsDisplay ? asDisplay(result) : asJson(result, fields);
  if (result.stdout.length + result.stderr.length <= PIECE_BYTES) res.end([...pieces].join(''));
  else await pipeline(paced(pieces), res);
}
