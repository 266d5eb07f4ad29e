import { FS } from './transfer-support';

export const NOT_PERMITTED = 'EDC5139I Operation not permitted.';
export const DENIED = 'EDC5111I Permission denied.';

/** A user's files through the REST interface. Names that do not start with a slash are in the user's home. */
export class Files {
  constructor(user) {
    this.user = user;
    this.home = user.home;
  }

  path = (name) => (name.startsWith('/') ? name : `${this.home}/${name}`);
  url = (name) => FS + this.path(name).split('/').map(encodeURIComponent).join('/');
  write = (name, text = '') => this.user.writeFile(this.path(name), text);
  read = (name) => this.user.readText(this.path(name));
  create = (name, json) => this.user.post(this.url(name), { json });
  delete = (name, headers) => this.user.delete(this.url(name), { headers });
  /** Gives the whole answer. */
  send = (name, json, headers) => this.user.put(this.url(name), { json, headers });

  list(name, query = {}, headers = {}) {
    return this.user.get(`${FS}?${new URLSearchParams({ path: this.path(name), ...query })}`, { headers });
  }

  async names(name, query) {
    return (await this.list(name, query)).json.items.map((item) => item.name);
  }

  /** The list's item for the path itself. */
  async item(name) {
    return (await this.list(name, {}, { 'X-IBM-Lstat': 'true' })).json.items[0];
  }

  modes = (...names) => Promise.all(names.map(async (name) => (await this.item(name)).mode));

  /** Runs a utility that must succeed, and gives what it printed. */
  async run(name, json) {
    const answer = await this.send(name, json);
    expect([answer.status, answer.json?.details]).toEqual([200, undefined]);
    return answer.json?.stdout;
  }

  /** Runs a utility whose command must fail, and gives its first complaint. */
  async complaint(name, json) {
    const answer = await this.send(name, json);
    expect([answer.status, answer.json?.message]).toEqual([500, 'Error executing command. exit_code=1']);
    return answer.json.details[1];
  }

  /** Takes `directory/`, `link -> target` and `file`, which holds its own name. */
  async make(...entries) {
    for (const entry of entries) {
      const [name, from] = entry.split(' -> ');
      if (from) await this.run(name, { request: 'link', type: 'symbol', from });
      else if (name.endsWith('/')) expect((await this.create(name, { type: 'directory' })).status).toBe(201);
      else await this.write(name, name);
    }
  }
}

/** Two users and the administrator. Each test works in a new directory that the first user owns. */
export function useFiles(sandbox) {
  const files = {};
  let cases = 0;
  beforeAll(async () => {
    files.alice = new Files(await sandbox.addUser({ userid: 'ALICE', groups: ['DEV', 'OPS'] }));
    files.bob = new Files(await sandbox.addUser({ userid: 'BOB', groups: ['OPS'] }));
    files.root = new Files(sandbox.admin);
  });
  beforeEach(async () => {
    const home = `/u/alice/case${++cases}`;
    await files.alice.make(`${home}/`);
    Object.values(files).forEach((each) => (each.home = home));
  });
  return files;
}
