import { InvalidArgumentError, type Command } from 'commander';
import { controlCommand, report, type ControlOptions } from '../control';

const UNIT_SECONDS: Record<string, number> = { '': 1, s: 1, m: 60, h: 3600, d: 86_400 };

function toSeconds(duration: string): number {
  const [, amount, unit = ''] = /^(\d+(?:\.\d+)?)([smhd]?)$/.exec(duration) ?? [];
  if (amount === undefined) throw new InvalidArgumentError('Give seconds, or a duration such as 10m, 8h or 30d.');
  return Number(amount) * UNIT_SECONDS[unit]!;
}

function call(options: ControlOptions, change?: object): Promise<void> {
  return report<{ now: string; frozen: boolean }>(
    options,
    [change ? 'POST' : 'GET', '/clock', change],
    ({ now, frozen }) => `${now} (${frozen ? 'frozen' : 'running'})`,
  );
}

export function clockCommand(program: Command): void {
  const clock = program.command('clock').description('read, advance, freeze and resume the sandbox clock');
  controlCommand(clock, 'show', 'show the time', true).action((options: ControlOptions) => call(options));
  controlCommand(clock, 'advance', 'move the clock forward')
    .argument('<duration>', 'seconds, or such as 10m, 8h or 30d', toSeconds)
    .action((advanceSeconds: number, options: ControlOptions) => call(options, { advanceSeconds }));
  controlCommand(clock, 'freeze', 'stop the clock').action((options: ControlOptions) =>
    call(options, { frozen: true }),
  );
  controlCommand(clock, 'resume', 'let it run on').action((options: ControlOptions) =>
    call(options, { frozen: false }),
  );
}
