import { Option, type Command } from 'commander';
import type { Dispatcher } from 'undici';

/** A failure that the user can mend. It is shown as one line. */
export class ClientError extends Error {}

export interface ConnectionOptions {
  url: string;
  user: string;
  password: string;
  insecure?: boolean;
}

export interface RequestOptions {
  json?: unknown;
  body?: Dispatcher.RequestOptions['body'];
  headers?: Record<string, string>;
  signal?: AbortSignal;
  /** Sends no credentials. */
  anonymous?: boolean;
}

export function withConnectionOptions(command: Command): Command {
  return command
    .addOption(new Option('--url <url>', 'the sandbox').env('ZSANDBOX_URL').default('http://127.0.0.1:10480'))
    .addOption(new Option('--user <userid>', 'user id').env('ZSANDBOX_USER').default('IBMUSER'))
    .addOption(new Option('--password <password>', 'password').env('ZSANDBOX_PASSWORD').default('SYS1'))
    .option('--insecure', 'accept any certificate, as is always done on loopback');
}

/** The most telling text of an error body, whichever of the APIs it came from. */
function explain(status: number, text: string): string {
  try {
    const { message, reason, errorMsg } = JSON.parse(text) as Record<string, unknown>;
    const explanation = [message, reason, errorMsg].find((field) => typeof field === 'string');
    if (explanation) return explanation;
  } catch {
    // Not JSON: the status has to do.
  }
  return status === 401
    ? 'The sign-in failed. Check --user and --password.'
    : `The server answered with status ${status}.`;
}

function explainNoAnswer({ origin, protocol }: URL, { code = '', message }: NodeJS.ErrnoException): string {
  if (code === 'ERR_SSL_WRONG_VERSION_NUMBER') return `${origin} does not speak HTTPS. Use http://, or the HTTPS port.`;
  if (code === 'UND_ERR_SOCKET') {
    const orWrongPort = protocol === 'http:' ? ', or this is the HTTPS port' : '';
    return `${origin} closed the connection without an answer. It stopped, or a fault dropped the request${orWrongPort}.`;
  }
  const mend = /CERT|SIGNATURE/.test(code) ? 'Trust its certificate, or add --insecure.' : 'Start it, or check --url.';
  return `Cannot reach a sandbox at ${origin} (${message || code}). ${mend}`;
}

/** The subcommands' connection to a running sandbox. */
export class Client {
  readonly url: URL;
  readonly checksCertificate: boolean;
  private dispatcher: Promise<Dispatcher> | undefined;

  constructor(private readonly options: ConnectionOptions) {
    const url = URL.parse(options.url);
    if (!url || !/^https?:$/.test(url.protocol)) throw new ClientError('--url must start with http:// or https://.');
    if (url.username) throw new ClientError('Give the credentials as --user and --password, not in --url.');
    this.url = url;
    const isLoopback = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(url.hostname);
    this.checksCertificate = !isLoopback && !options.insecure;
  }

  /** Gives the answer whatever its status. The caller must read or dump the body. */
  async request(
    method: string,
    path: string,
    { json, body, headers, signal, anonymous }: RequestOptions = {},
  ): Promise<Dispatcher.ResponseData> {
    const { user, password } = this.options;
    const dispatcher = await (this.dispatcher ??= this.connect());
    try {
      return await dispatcher.request({
        method,
        path,
        signal,
        body: json === undefined ? body : JSON.stringify(json),
        headers: {
          ...(!anonymous && { authorization: `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}` }),
          'x-csrf-zosmf-header': 'true',
          ...(json !== undefined && { 'content-type': 'application/json' }),
          ...headers,
        },
      });
    } catch (error) {
      if (signal?.aborted) throw error;
      throw new ClientError(explainNoAnswer(this.url, error as NodeJS.ErrnoException));
    }
  }

  /** Like `request`, but any status other than 2xx is a ClientError. */
  async expectSuccess(method: string, path: string, options?: RequestOptions): Promise<Dispatcher.ResponseData> {
    const answer = await this.request(method, path, options);
    if (answer.statusCode >= 300) throw new ClientError(explain(answer.statusCode, await answer.body.text()));
    return answer;
  }

  /** Sends JSON and gives the JSON of a successful answer, or undefined for an empty one. */
  async call<T>(method: string, path: string, json?: unknown): Promise<T> {
    const text = await (await this.expectSuccess(method, path, { json })).body.text();
    try {
      return (text === '' ? undefined : JSON.parse(text)) as T;
    } catch {
      throw new ClientError(`${this.url.origin} does not answer as a sandbox does. Check --url.`);
    }
  }

  private async connect(): Promise<Dispatcher> {
    const { Pool } = await import('undici');
    const rejectUnauthorized = this.checksCertificate;
    // A command may rightly take minutes to answer.
    return new Pool(this.url.origin, { connect: { rejectUnauthorized }, headersTimeout: 0, bodyTimeout: 0 });
  }
}
