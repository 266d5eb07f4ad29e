import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { basic, eventually } from '../support';

export const FS = '/zosmf/restfiles/fs';
export const DS = '/zosmf/restfiles/ds';
export const BINARY = { 'X-IBM-Data-Type': 'binary' };

/** The content of whatever is protected. No answer to anyone but its owner may hold it. */
export const PRIVATE = 'FOR-MY-EYES-ONLY';
/** Every password has this in it. */
export const PASSWORD = 'Hush-hush';

/** A sandbox that logs all it can, on a small heap. OWNER's data sets are closed to others. */
export const watchedSandbox = (config) => ({
  env: { ZSANDBOX_LOG_LEVEL: 'debug', ZSANDBOX_ADMIN_PASSWORD: PASSWORD, NODE_OPTIONS: '--max-old-space-size=128' },
  config: {
    users: ['OWNER', 'OTHER'].map((userid) => ({ userid, password: PASSWORD })),
    datasets: { rules: [{ pattern: 'OWNER.**', access: 'none' }] },
    ...config,
  },
});

export const peopleOf = (sandbox) => ({
  admin: sandbox.admin,
  owner: sandbox.as('OWNER', PASSWORD),
  other: sandbox.as('OTHER', PASSWORD),
});

export const summary = ({ status, text }) => `${status} ${text}`;

export async function succeed(request) {
  const answer = await request;
  if (answer.status >= 300) throw new Error(summary(answer));
  return answer;
}

/** All that the processes have logged. They write in batches, so this waits for a last request to show in each. */
export async function logOf(sandbox) {
  const marker = randomUUID();
  for (const path of [`${FS}/etc/hello.txt`, '/sandbox/v1/tso/sessions', '/zfile/v1/jobs'])
    await sandbox.admin.get(path, { headers: { 'X-Request-Id': marker } });
  const servers = Object.values(sandbox.processes).flat();
  await eventually(() => servers.every(({ output }) => output.includes(marker)));
  return sandbox.output;
}

/** Errors of our own, and Node's warnings of leaks. */
export async function complaintsOf(sandbox) {
  return (await logOf(sandbox)).match(/^(\{"level":"(error|fatal)"|\(node:\d+\)).*/gm) ?? [];
}

/** The head of a request, for what Node's client will not send. */
export function head(user, method, target, headers = {}) {
  const fields = { Host: 'sandbox', Authorization: basic(user.userid, user.password), ...headers };
  const lines = Object.entries(fields).map(([name, value]) => `${name}: ${value}\r\n`);
  return `${method} ${target} HTTP/1.1\r\n${lines.join('')}\r\n`;
}

export async function openSocket(sandbox) {
  const socket = connect(Number(new URL(sandbox.httpUrl).port), '127.0.0.1');
  await once(socket, 'connect');
  return socket;
}

/** Sends the parts down one connection, and gives all that comes back until the server closes it. */
export async function converse(sandbox, ...parts) {
  const socket = await openSocket(sandbox);
  for (const part of parts) socket.write(part);
  return text(socket);
}
