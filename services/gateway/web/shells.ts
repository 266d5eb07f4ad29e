import { ApiFailure, call, release } from './api';

const JOB_POLL_MS = 500;

export type Print = (lines: string[]) => void;

export interface Shell {
  name: string;
  example: string;
  run(command: string, print: Print): Promise<void>;
  /** Gives back what it holds on the host. */
  close?(): void;
}

interface ZfileAnswer {
  id?: string;
  status?: string;
  display?: string[];
}

export function zfileShell(): Shell {
  return {
    name: 'ZFILE',
    example: 'sort /etc/inetd.conf | dd conv=ucase',
    async run(command, print) {
      let answer = await call<ZfileAnswer>('POST', '/zfile/v1/commands', { command, maxWaitTime: 5 });
      if (answer.status === 'queued' || answer.status === 'running')
        print([`Job ${answer.id} is ${answer.status}. Jobs shows its progress.`]);
      while (answer.status === 'queued' || answer.status === 'running') {
        await new Promise((resolve) => setTimeout(resolve, JOB_POLL_MS));
        answer = await call<ZfileAnswer>('GET', `/zfile/v1/jobs/${answer.id}`);
      }
      print(answer.display ?? [`Job ${answer.id}: ${answer.status}.`]);
    },
  };
}

interface TsoAnswer {
  servletKey: string;
  cmdResponse: { message: string }[];
  tsoPromptReceived: 'Y' | 'N';
}

interface TsoResponses {
  tsoData?: { 'TSO MESSAGE'?: { DATA: string }; 'TSO PROMPT'?: unknown }[];
  msgData?: unknown;
}

const NO_SUCH_SESSION = /^No TSO\/E address space/;

/** One stateful address space, started at the first command and again after it has ended. */
export function tsoShell(): Shell {
  let servletKey: string | undefined;
  const issue = (tsoCmd: string): Promise<TsoAnswer> =>
    call('PUT', '/zosmf/tsoApp/v1/tso', { tsoCmd, cmdState: 'stateful', maxWaitTime: 1, servletKey });

  async function printTheRest(print: Print): Promise<void> {
    for (;;) {
      const { tsoData = [], msgData } = await call<TsoResponses>(
        'GET',
        `/zosmf/tsoApp/tso/${encodeURIComponent(servletKey!)}`,
      );
      print(tsoData.flatMap((entry) => entry['TSO MESSAGE']?.DATA ?? []));
      if (msgData || tsoData.some((entry) => entry['TSO PROMPT'])) return;
    }
  }

  return {
    name: 'TSO',
    example: 'TIME',
    async run(command, print) {
      const answer = await issue(command).catch((error: unknown) => {
        if (!(error instanceof ApiFailure && NO_SUCH_SESSION.test(error.message))) throw error;
        print(['The address space had ended, so this is a new one.']);
        servletKey = undefined;
        return issue(command);
      });
      servletKey = answer.servletKey;
      print(answer.cmdResponse.map(({ message }) => message));
      if (servletKey && answer.tsoPromptReceived === 'N') await printTheRest(print);
    },
    close() {
      if (servletKey) release(`/zosmf/tsoApp/tso/${encodeURIComponent(servletKey)}`);
      servletKey = undefined;
    },
  };
}
