import type { ConnectionOptions } from '../client';
import { INTERRUPTED, interruption } from './interruption';
import { checkOutputs, publish, type OutputOptions } from './outputs';
import { describePlan, makePlan, type PlanOptions } from './plan';
import type { Report } from './report';
import { runLoad } from './run';
import { Target } from './target';
import { say, showProgress } from './terminal';

const EXIT_CODES = { passed: 0, incomplete: 1, failed: 2 };

export type LoadOptions = ConnectionOptions & PlanOptions & OutputOptions;

function nameLeftovers(userids: string[]): void {
  if (userids.length > 0) say(`Could not remove the temporary users ${userids.join(', ')}.`);
}

/** Gives the exit code. */
export async function loadTso(options: LoadOptions): Promise<number> {
  const plan = makePlan(options);
  await checkOutputs(options);
  const target = new Target(options);
  await target.requireSandbox();

  const interrupt = interruption(() => nameLeftovers(target.leftovers));
  let report: Report;
  try {
    say(`${target.origin}: ${describePlan(plan)}`);
    await target.addUsers(plan.users, interrupt);
    report = await runLoad(target, plan, interrupt, (moment, tally) => showProgress(plan, moment, tally));
  } finally {
    await target.removeUsers();
    nameLeftovers(target.leftovers);
    if (target.users.length > 0 && target.leftovers.length === 0) say('Removed the temporary users.');
  }
  await publish(report, options);
  if (report.interrupted) return INTERRUPTED;
  if (!report.passed) return EXIT_CODES.failed;
  return target.leftovers.length > 0 ? EXIT_CODES.incomplete : EXIT_CODES.passed;
}
