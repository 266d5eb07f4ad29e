import { Option, type Command } from 'commander';
import { Client, ClientError, withConnectionOptions, type ConnectionOptions } from '../client';

interface TsoOptions extends ConnectionOptions {
  system?: string;
  stateful?: boolean;
  key?: string;
  maxWait: string;
}

interface Answer {
  cmdResponse: { message: string }[];
  servletKey?: string;
  tsoPromptReceived: 'Y' | 'N';
}

async function issue(words: string[], options: TsoOptions): Promise<void> {
  const { system, stateful, key, maxWait } = options;
  const { cmdResponse, servletKey, tsoPromptReceived } = await new Client(options).call<Answer>(
    'PUT',
    '/zosmf/tsoApp/v1/tso',
    {
      tsoCmd: words.join(' '),
      cmdState: stateful || key !== undefined ? 'stateful' : 'stateless',
      servletKey: key,
      maxWaitTime: maxWait,
      system,
    },
  );
  for (const { message } of cmdResponse) console.log(message);
  if (servletKey && key === undefined) console.error(`Continue this session with --key '${servletKey}'.`);
  const loggedOff = cmdResponse.some(({ message }) => message.includes(' LOGGED OFF TSO AT '));
  if (tsoPromptReceived === 'N' && !loggedOff) {
    throw new ClientError(`The command had not ended after ${maxWait} s. Raise --max-wait.`);
  }
  if (!servletKey && !loggedOff && cmdResponse.at(-1)?.message !== 'READY ') {
    throw new ClientError('The command stopped at a prompt. Correct it, or add --stateful to be able to answer.');
  }
}

export function tsoCommand(program: Command): void {
  withConnectionOptions(program.command('tso'))
    .description('issue a TSO/E command')
    .argument('<command...>', 'the command, such as TIME')
    .option('--system <nickname>', 'the system to run it on (default: the local one)')
    .option('--stateful', 'keep the address space, and show its key')
    .option('--key <servletKey>', 'continue the address space that has this key')
    .addOption(new Option('--max-wait <seconds>', 'how long to wait for the command to end').default('300'))
    .action(issue);
}
