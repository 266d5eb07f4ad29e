import http from 'node:http';
import https from 'node:https';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';

/**
 * One request, with the path sent exactly as given. `body` is a string, a Buffer or an iterable of chunks.
 * The answer has `status`, `headers`, `bytes`, `text` and, if it is JSON, `json`.
 */
export function send(origin, method, path, { headers = {}, body, json, signal } = {}) {
  const { protocol, hostname, port } = new URL(origin);
  const content = json === undefined ? body : JSON.stringify(json);
  const isWhole = content === undefined || typeof content === 'string' || content instanceof Uint8Array;
  const defaults = {
    ...(json !== undefined && { 'Content-Type': 'application/json' }),
    ...(content !== undefined && isWhole && { 'Content-Length': Buffer.byteLength(content) }),
  };
  const options = {
    hostname,
    port,
    method,
    path,
    signal,
    rejectUnauthorized: false,
    headers: { ...defaults, ...headers },
  };
  return new Promise((resolve, reject) => {
    const request = (protocol === 'https:' ? https : http).request(options, (answer) => {
      buffer(answer).then((bytes) => {
        const isJson =
          /^application\/json/.test(answer.headers['content-type'] ?? '') && !answer.headers['content-encoding'];
        const text = bytes.length < 2 ** 26 ? bytes.toString() : undefined;
        resolve({
          status: answer.statusCode,
          headers: answer.headers,
          bytes,
          text,
          json: isJson && text ? JSON.parse(text) : undefined,
        });
      }, reject);
    });
    request.on('error', reject);
    if (isWhole) request.end(content);
    else
      Readable.from(content)
        .on('error', (error) => request.destroy(error))
        .pipe(request);
  });
}

export const basic = (userid, password) => `Basic ${Buffer.from(`${userid}:${password}`).toString('base64')}`;

const fsPath = (path) => `/zosmf/restfiles/fs${path.split('/').map(encodeURIComponent).join('/')}`;

function succeeded(answer) {
  if (answer.status >= 300) throw new Error(`Status ${answer.status}: ${answer.text}`);
  return answer;
}

/** A signed-in user of a sandbox. */
export class User {
  constructor(origin, userid, password) {
    Object.assign(this, { origin, userid, password, home: `/u/${userid.toLowerCase()}` });
  }

  request(method, path, options = {}) {
    const headers = {
      Authorization: basic(this.userid, this.password),
      'X-CSRF-ZOSMF-HEADER': 'true',
      ...options.headers,
    };
    return send(this.origin, method, path, { ...options, headers });
  }

  get = (path, options) => this.request('GET', path, options);
  put = (path, options) => this.request('PUT', path, options);
  post = (path, options) => this.request('POST', path, options);
  delete = (path, options) => this.request('DELETE', path, options);

  /** A string goes up as text and a Buffer as binary. */
  async writeFile(path, body) {
    const headers =
      typeof body === 'string' ? { 'Content-Type': 'text/plain; charset=UTF-8' } : { 'X-IBM-Data-Type': 'binary' };
    return succeeded(await this.put(fsPath(path), { body, headers }));
  }

  async readText(path) {
    return succeeded(await this.get(fsPath(path), { headers: { 'Content-Type': 'text/plain; charset=UTF-8' } })).text;
  }

  async readBytes(path) {
    return succeeded(await this.get(fsPath(path), { headers: { 'X-IBM-Data-Type': 'binary' } })).bytes;
  }

  /** Gives `{exitCode, stdout, stderr, display}`. */
  async zfile(command, fields) {
    return succeeded(await this.post('/zfile/v1/commands', { json: { command, ...fields } })).json;
  }

  /** Gives the whole answer, since refusals are often the point. */
  tso(tsoCmd, fields) {
    return this.put('/zosmf/tsoApp/v1/tso', { json: { tsoCmd, ...fields } });
  }
}
