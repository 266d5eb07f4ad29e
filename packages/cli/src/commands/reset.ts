import type { Command } from 'commander';
import { controlCommand, report, type ControlOptions } from '../control';

export function resetCommand(program: Command): void {
  controlCommand(program, 'reset [userid]', 'return everything, or one user, to the seeded state').action(
    (userid: string | undefined, options: ControlOptions) =>
      report<{ userid?: string }>(options, ['POST', '/reset', { userid }], (answer) =>
        answer.userid ? `Reset the files, data sets and sessions of ${answer.userid}.` : 'Reset the whole sandbox.',
      ),
  );
}
