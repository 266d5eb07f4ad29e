import { run } from './measure.mjs';

export const basic = (userid, password) => `Basic ${Buffer.from(`${userid}:${password}`).toString('base64')}`;
export const SIGNED_IN = { Authorization: basic('IBMUSER', 'SYS1') };
export const JSON_BODY = { 'Content-Type': 'application/json' };
export const FS = '/zosmf/restfiles/fs';
export const TSO = '/zosmf/tsoApp/v1/tso';
export const SMALL_TEXT = `${'The quick brown fox jumps over the lazy dog, 0123456789 times.'.padEnd(63)}\n`.repeat(64);

/** The administrator's view of a sandbox. Any failure throws, so that no case times an error. */
export class Api {
  constructor(url) {
    this.url = url;
  }

  async send(method, path, body, headers) {
    const isJson = typeof body === 'object';
    const answer = await fetch(this.url + path, {
      method,
      body: isJson ? JSON.stringify(body) : body,
      headers: { ...SIGNED_IN, 'X-CSRF-ZOSMF-HEADER': '', ...(isJson && JSON_BODY), ...headers },
    });
    const text = await answer.text();
    if (!answer.ok) throw new Error(`${method} ${path}: ${answer.status} ${text}`);
    return text;
  }

  async zfile(command) {
    const result = JSON.parse(await this.send('POST', '/zfile/v1/commands', { command, maxWaitTime: 300 }));
    if (result.exitCode !== 0) throw new Error(`${command}: ${JSON.stringify(result)}`);
    return result;
  }

  /** A 4 KiB text file four directories deep. Gives its URL path. */
  async smallFile() {
    await this.zfile('mkdir -p /u/ibmuser/a/b');
    await this.send('PUT', `${FS}/u/ibmuser/a/b/small.txt`, SMALL_TEXT);
    return `${FS}/u/ibmuser/a/b/small.txt`;
  }

  upload(localFile, path, type = 'text') {
    return this.#curl(path, type, '--upload-file', localFile);
  }

  download(path, type = 'text') {
    return this.#curl(path, type);
  }

  #curl(path, type, ...options) {
    return run('curl', [
      '-fsS',
      '-o',
      '/dev/null',
      '-u',
      'IBMUSER:SYS1',
      '-H',
      `X-IBM-Data-Type: ${type}`,
      ...options,
      this.url + FS + path,
    ]);
  }
}
