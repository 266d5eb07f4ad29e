// The console signs in with a Bearer token and sends no cookies. That works over plain HTTP too, where a browser drops
// the host's Secure cookies, and a 401 never opens the browser's own password dialog.

const TOKEN = 'zsandbox-token';
/** Events on the window: just before the token is given up, and once it is gone. */
export const LEAVING = 'zsandbox-leaving';
export const SIGNED_OUT = 'zsandbox-signed-out';

export interface Me {
  userid: string;
  admin: boolean;
  home: string;
}

export class ApiFailure extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

interface Options {
  headers?: Record<string, string>;
  body?: BodyInit;
}

async function explain(answer: Response): Promise<string> {
  const body = (await answer.json().catch(() => ({}))) as { message?: string; reason?: unknown; details?: string[] };
  const text =
    body.message ??
    (typeof body.reason === 'string' ? body.reason : `The sandbox answered with status ${answer.status}.`);
  return [text, ...(body.details ?? [])].join(' ');
}

export async function request(method: string, path: string, { headers, body }: Options = {}): Promise<Response> {
  const answer = await fetch(path, {
    method,
    body,
    credentials: 'omit',
    // Lets the terminal end its address space as the page closes.
    keepalive: method === 'DELETE',
    headers: { Authorization: `Bearer ${sessionStorage.getItem(TOKEN)}`, 'X-CSRF-ZOSMF-HEADER': 'true', ...headers },
  });
  if (answer.ok) return answer;
  if (answer.status === 401) forgetToken();
  throw new ApiFailure(answer.status, await explain(answer));
}

export async function call<T>(
  method: string,
  path: string,
  json?: unknown,
  headers?: Record<string, string>,
): Promise<T> {
  const options =
    json === undefined
      ? { headers }
      : { headers: { 'Content-Type': 'application/json', ...headers }, body: JSON.stringify(json) };
  const text = await (await request(method, path, options)).text();
  return (text === '' ? undefined : JSON.parse(text)) as T;
}

function forgetToken(): void {
  sessionStorage.removeItem(TOKEN);
  dispatchEvent(new Event(SIGNED_OUT));
}

export async function whoAmI(): Promise<Me | undefined> {
  return sessionStorage.getItem(TOKEN) ? call<Me>('GET', '/sandbox/v1/whoami').catch(() => undefined) : undefined;
}

export async function signIn(userid: string, password: string): Promise<Me> {
  const basic = btoa(String.fromCharCode(...new TextEncoder().encode(`${userid}:${password}`)));
  try {
    const { token } = await call<{ token: string }>('POST', '/sandbox/v1/tokens', undefined, {
      Authorization: `Basic ${basic}`,
    });
    sessionStorage.setItem(TOKEN, token);
  } catch (error) {
    throw error instanceof ApiFailure && error.status === 401 ? new Error('The user id or password is wrong.') : error;
  }
  return call<Me>('GET', '/sandbox/v1/whoami');
}

export async function signOut(): Promise<void> {
  dispatchEvent(new Event(LEAVING));
  await request('DELETE', '/zosmf/services/authenticate').finally(forgetToken);
}

export async function download(path: string, fileName: string, headers?: Record<string, string>): Promise<void> {
  const url = URL.createObjectURL(await (await request('GET', path, { headers })).blob());
  Object.assign(document.createElement('a'), { href: url, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
