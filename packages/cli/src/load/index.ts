import { access, constants, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { ClientError, type ConnectionOptions } from '../client';
import { reportPage } from './html/page';
import { describePlan, makePlan, type PlanOptions } from './plan';
import type { Report } from './report';
import { runLoad } from './run';
import { Target } from './target';
import { reportText, say, showProgress } from './terminal';

const EXIT_CODES = { passed: 0, incomplete: 1, failed: 2, interrupted: 130 };

export interface LoadOptions extends ConnectionOptions, PlanOptions {
  json?: string | true;
  html?: string;
}

const unwritable = (file: string, cause: string | undefined): ClientError =>
  new ClientError(`Cannot write ${file} (${cause}).`);

/** Before the run, so that a slip in a name does not cost its results. */
async function checkWritable(file: string): Promise<void> {
  const present = await stat(file).catch(() => undefined);
  if (present?.isDirectory()) throw unwritable(file, 'EISDIR');
  await access(present ? file : dirname(file), constants.W_OK).catch(({ code }: NodeJS.ErrnoException) => {
    throw unwritable(file, code);
  });
}

async function save(file: string, text: string): Promise<void> {
  await writeFile(file, text).catch(({ code }: NodeJS.ErrnoException) => {
    throw unwritable(file, code);
  });
  say(`Wrote ${file}`);
}

async function publish(report: Report, { json, html }: LoadOptions): Promise<void> {
  const jsonText = `${JSON.stringify(report, null, 2)}\n`;
  process.stdout.write(json === true ? jsonText : reportText(report));
  if (typeof json === 'string') await save(json, jsonText);
  if (html !== undefined) await save(html, reportPage(report));
}

/** The first signal ends the run in good order. The second finds no listener, and so ends the process. */
function interruption(): AbortSignal {
  const interrupt = new AbortController();
  const signals = ['SIGINT', 'SIGTERM'];
  const listener = (): void => {
    signals.forEach((signal) => process.off(signal, listener));
    say('Stopping and cleaning up. Interrupt again to leave at once.');
    interrupt.abort();
  };
  signals.forEach((signal) => process.on(signal, listener));
  return interrupt.signal;
}

/** Gives the exit code. */
export async function loadTso(options: LoadOptions): Promise<number> {
  const plan = makePlan(options);
  for (const file of [options.json, options.html]) if (typeof file === 'string') await checkWritable(file);
  const target = new Target(options);
  await target.requireSandbox();

  const interrupt = interruption();
  let report: Report;
  let left: string[];
  try {
    say(`${target.origin}: ${describePlan(plan)}`);
    await target.addUsers(plan.users, interrupt);
    report = await runLoad(target, plan, interrupt, (moment, tally) => showProgress(plan, moment, tally));
  } finally {
    left = await target.removeUsers();
    if (left.length > 0) say(`Could not remove the temporary users ${left.join(', ')}.`);
    else if (target.users.length > 0) say('Removed the temporary users.');
  }
  await publish(report, options);
  if (report.interrupted) return EXIT_CODES.interrupted;
  if (!report.passed) return EXIT_CODES.failed;
  return left.length > 0 ? EXIT_CODES.incomplete : EXIT_CODES.passed;
}
