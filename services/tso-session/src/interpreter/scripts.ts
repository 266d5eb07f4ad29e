import type { Pending, Script } from '@zsandbox/host/tso';
import {
  compileScriptPattern,
  DEFAULT_ANSWER,
  fillTemplate,
  type Config,
  type ScriptStep,
} from '@zsandbox/platform/config';
import type { Pattern } from '@zsandbox/shared/patterns';
import type { Reply, Screen } from './screen';

/** The scripted commands of the configuration. */
export class Scripts {
  private readonly scripts: { pattern: Pattern; steps: ScriptStep[] }[];

  constructor(scripts: Config['tso']['scripts']) {
    this.scripts = scripts.map(({ pattern, steps }) => ({ pattern: compileScriptPattern(pattern), steps }));
  }

  /** The first whose pattern matches the whole input. */
  match(input: string, userid: string): Script | undefined {
    for (const { pattern, steps } of this.scripts) {
      const captures = pattern
        .find(input.trim())
        ?.groups.map((text, index): [string, string] => [String(index), text ?? '']);
      if (captures) return { steps, variables: [...captures, ['userid', userid]] };
    }
    return undefined;
  }
}

/** Runs the steps that are due by `now`. Waits count from `from`, so one jump of the clock can pass several. */
export function runScript({ steps, variables }: Script, screen: Screen, from: number, now: number): Reply {
  const values = new Map(variables);
  let time = from;
  for (const [index, step] of steps.entries()) {
    const rest = (): Script => ({ steps: steps.slice(index + 1), variables });
    const text = step.print ?? step.prompt;
    if (text !== undefined)
      screen.print(...fillTemplate(text.replace(/\n$/, ''), (name) => values.get(name) ?? '').split('\n'));
    if (step.prompt !== undefined)
      return screen.reply({ kind: 'answer', variable: step.as ?? DEFAULT_ANSWER, script: rest() });
    time += Math.round((step.wait ?? 0) * 1000);
    if (time > now) return screen.reply({ kind: 'wait', until: time, script: rest() });
  }
  return screen.reply();
}

/** Goes on with a script whose wait is over. Undefined if there is none. It touches nothing but the screen. */
export function resumeIfDue(pending: Pending | undefined, now: number, openScreen: () => Screen): Reply | undefined {
  if (pending?.kind !== 'wait' || pending.until > now) return undefined;
  return runScript(pending.script, openScreen(), pending.until, now);
}
