import type { Pending } from '@zsandbox/host/tso';
import { LimitError, DiskFullError, UnavailableError } from '@zsandbox/platform/errors';
import type { Platform } from '@zsandbox/platform/runtime';
import { PatternError } from '@zsandbox/shared/patterns';
import type { Command, CommandContext } from '../commands/command';
import { COMMANDS, NOT_EMULATED } from '../commands/registry';
import { MESSAGES } from '../messages';
import { parseOperands } from '../operands/parse';
import { fold, scan } from '../operands/scan';
import { isName } from '../operands/values';
import { logOn } from './logon';
import type { Reply, Screen } from './screen';
import { runScript, Scripts } from './scripts';

/** The size of the host's command buffer. */
const MAX_INPUT = 32_763;

const BY_NAME = new Map(
  COMMANDS.flatMap((command) =>
    [command.name, ...(command.aliases ?? [])].map((name): [string, Command] => [name, command]),
  ),
);

type Surroundings = Omit<CommandContext, 'print'>;

/** The terminal monitor program: takes one line of input as a command, or as the answer to a prompt. */
export class Interpreter {
  private readonly scripts: Scripts;

  constructor(private readonly platform: Pick<Platform, 'config' | 'log'>) {
    this.scripts = new Scripts(platform.config.tso.scripts);
  }

  async interpret(
    input: string,
    pending: Pending | undefined,
    screen: Screen,
    surroundings: Surroundings,
  ): Promise<Reply> {
    if (input.length > MAX_INPUT) {
      screen.print(MESSAGES.commandTooLong(MAX_INPUT));
      return screen.reply(pending);
    }
    try {
      return await this.dispatch(input, pending, screen, surroundings);
    } catch (error) {
      if (error instanceof UnavailableError) throw error;
      screen.print(abendMessage(input, pending));
      if (error instanceof LimitError || error instanceof DiskFullError || error instanceof PatternError) {
        screen.print(MESSAGES.cause(error.message));
      } else if (!surroundings.signal.aborted) this.platform.log.error({ err: error }, 'TSO/E command failed');
      return screen.reply();
    }
  }

  private dispatch(
    input: string,
    pending: Pending | undefined,
    screen: Screen,
    surroundings: Surroundings,
  ): Reply | Promise<Reply> {
    const { host } = surroundings;
    const now = host.clock.now();
    switch (pending?.kind) {
      case 'procedure':
        return logOn(host, input, screen);
      case 'operands':
        return this.runCommand(pending.command, [...pending.answers, input], screen, surroundings);
      case 'answer': {
        const { steps, variables } = pending.script;
        return runScript({ steps, variables: [...variables, [pending.variable, input]] }, screen, now, now);
      }
      default: {
        const script = this.scripts.match(input, host.user.userid);
        return script ? runScript(script, screen, now, now) : this.runCommand(input, [], screen, surroundings);
      }
    }
  }

  private async runCommand(
    text: string,
    answers: string[],
    screen: Screen,
    surroundings: Surroundings,
  ): Promise<Reply> {
    const [first, ...tokens] = scan(text);
    const name = fold(first?.text ?? '');
    const command = BY_NAME.get(name);
    if (!command) {
      if (first) screen.print(whyNoCommand(name));
      return screen.reply();
    }
    const { prefix, prompt } = surroundings.state.profile;
    const parsed = parseOperands(command, tokens, { prefix, prompt, answers });
    screen.print(...parsed.messages);
    if (parsed.outcome === 'failed' && command.parseFailure) screen.print(command.parseFailure);
    if (parsed.outcome !== 'parsed') {
      return screen.reply(parsed.outcome === 'prompt' ? { kind: 'operands', command: text, answers } : undefined);
    }
    const sequel = await command.run(parsed.operands, { ...surroundings, print: screen.print });
    if (sequel === 'logoff') return screen.lastWords();
    const now = surroundings.host.clock.now();
    return sequel ? runScript(sequel, screen, now, now) : screen.reply();
  }
}

/** The host's report that the command which `input` began, or answered, has abended. */
export function abendMessage(input: string, pending: Pending | undefined): string {
  const [name] = scan(pending?.kind === 'operands' ? pending.command : input);
  return MESSAGES.endedInError(fold(name?.text ?? '').slice(0, 8));
}

function whyNoCommand(typed: string): string {
  if (typed === '?') return MESSAGES.noInformation();
  // A percent sign asks for a CLIST or a REXX exec of that name.
  const name = typed.replace(/^%/, '');
  if (!isName(name)) return MESSAGES.badCommandName();
  return NOT_EMULATED.has(name) ? MESSAGES.notEmulated(`THE COMMAND ${name}`) : MESSAGES.commandNotFound(name);
}
