// The console signs in with a Bearer token and sends no cookies. That works over plain HTTP too, where a browser drops
// the host's Secure cookies, and a 401 never opens the browser's own password dialog.

const TOKEN = 'zsandbox-token';
const LEAVING_MS = 3000;
/** An event on the window: the token no longer works, and all requests wait for a new sign-in. */
export const LAPSED = 'zsandbox-lapsed';
/** An event on the window, just before the token is given up. */
export const LEAVING = 'zsandbox-leaving';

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

/** Whose work the page holds. */
let owner: string | undefined;
/** Requests wait while this is set. */
let pause: Promise<void> | undefined;
let resume: (() => void) | undefined;
let farewells: Promise<unknown> = Promise.resolve();

async function explain(answer: Response): Promise<string> {
  const body = (await answer.json().catch(() => ({}))) as { message?: string; reason?: unknown; details?: string[] };
  const text =
    body.message ??
    (typeof body.reason === 'string' ? body.reason : `The sandbox answered with status ${answer.status}.`);
  // Where the host's own text does not tell the cause, the warning does.
  return [text, ...(body.details ?? []), answer.headers.get('X-Sandbox-Warning') ?? ''].join(' ').trim();
}

function send(
  method: string,
  path: string,
  { headers, ...rest }: Options & Pick<RequestInit, 'keepalive' | 'signal'> = {},
): Promise<Response> {
  return fetch(path, {
    ...rest,
    method,
    credentials: 'omit',
    headers: { Authorization: `Bearer ${sessionStorage.getItem(TOKEN)}`, 'X-CSRF-ZOSMF-HEADER': 'true', ...headers },
  }).catch((cause: unknown) => {
    throw new Error('The sandbox did not answer. It has stopped, or a fault dropped the connection.', { cause });
  });
}

async function succeeded(answer: Response): Promise<Response> {
  if (answer.ok) return answer;
  throw new ApiFailure(answer.status, await explain(answer));
}

/** Moving the clock is enough to expire the token, so the page keeps its work and goes on after a new sign-in. */
export async function request(method: string, path: string, options?: Options): Promise<Response> {
  for (;;) {
    await pause;
    const token = sessionStorage.getItem(TOKEN);
    const answer = await send(method, path, options);
    if (answer.status !== 401) return succeeded(answer);
    if (pause || token !== sessionStorage.getItem(TOKEN)) continue;
    pause = new Promise((resolve) => (resume = resolve));
    dispatchEvent(new Event(LAPSED));
  }
}

/** Deletes something as the user leaves. It outlasts the page, and never asks for a sign-in. */
export function release(path: string): void {
  const sent = send('DELETE', path, { keepalive: true, signal: AbortSignal.timeout(LEAVING_MS) });
  farewells = Promise.allSettled([farewells, sent]);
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

async function whoAmI(): Promise<Me> {
  return (await (await succeeded(await send('GET', '/sandbox/v1/whoami'))).json()) as Me;
}

/** The user of a token that has outlasted a reload. */
export async function recallUser(): Promise<Me | undefined> {
  const me = sessionStorage.getItem(TOKEN) ? await whoAmI().catch(() => undefined) : undefined;
  owner = me?.userid;
  return me;
}

/** A new page, so that nothing which one user left waiting is shown to the next, or done in their name. */
function startAfresh(): Promise<never> {
  location.reload();
  return new Promise(() => undefined);
}

export async function signIn(userid: string, password: string): Promise<Me> {
  const basic = btoa(String.fromCharCode(...new TextEncoder().encode(`${userid}:${password}`)));
  const answer = await send('POST', '/sandbox/v1/tokens', { headers: { Authorization: `Basic ${basic}` } });
  if (answer.status === 401) throw new Error('The user id or password is wrong.');
  const { token } = (await (await succeeded(answer)).json()) as { token: string };
  sessionStorage.setItem(TOKEN, token);
  const me = await whoAmI();
  if ((owner ??= me.userid) !== me.userid) return startAfresh();
  pause = undefined;
  resume?.();
  return me;
}

export async function signOut(): Promise<never> {
  pause = new Promise(() => undefined);
  dispatchEvent(new Event(LEAVING));
  // These still need the token.
  await farewells;
  release('/zosmf/services/authenticate');
  await farewells;
  sessionStorage.removeItem(TOKEN);
  return startAfresh();
}

export async function download(path: string, fileName: string, headers?: Record<string, string>): Promise<void> {
  const url = URL.createObjectURL(await (await request('GET', path, { headers })).blob());
  Object.assign(document.createElement('a'), { href: url, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
