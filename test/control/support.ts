import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { freePort, ServerProcess, temporaryDirectory, User } from '../support';

export const API = '/sandbox/v1';

/** A real directory with these files in it. */
export function directoryWith(files, root = temporaryDirectory()) {
  for (const [path, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), bytes);
  }
  return root;
}

/** Gives a cluster another gateway, and starts it together with whatever else is not running. Gives its URL. */
export async function addGateway(sandbox) {
  if (!sandbox.directory) await sandbox.layOut();
  const [{ program, args, env }] = sandbox.processes.gateway;
  const ports = { ZSANDBOX_PORT: await freePort(), ZSANDBOX_HTTP_PORT: await freePort() };
  const url = `http://127.0.0.1:${ports.ZSANDBOX_HTTP_PORT}`;
  sandbox.processes.gateway.push(Object.assign(new ServerProcess(program, args, { ...env, ...ports }), { url }));
  await sandbox.start();
  return url;
}

export const through = (url, { userid, password }) => new User(url, userid, password);

/** Calls the sandbox API, and gives the JSON of an answer that must be a success. */
export async function call(user, method, path, json) {
  const answer = await user.request(method, API + path, { json });
  if (answer.status >= 300) throw new Error(`${method} ${path}: ${answer.status} ${answer.text}`);
  return answer.json;
}
