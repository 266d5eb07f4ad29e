import { linesOf } from '../tso/support';

export const DS = '/zosmf/restfiles/ds';
export const RECORD = { 'X-IBM-Data-Type': 'record' };

/** A new user, with short ways to reach the data sets under their first qualifier. */
export async function addOwner(sandbox) {
  const user = await sandbox.addUser();
  const dsn = (name) => `${user.userid}.${name}`;
  const url = (name) => `${DS}/${dsn(name)}`;
  return Object.assign(user, {
    dsn,
    url,
    create: (name, json = {}) => user.post(url(name), { json }),
    write: (name, body, headers) => user.put(url(name), { body, headers }),
    read: (name, headers) => user.get(url(name), { headers }),
    text: async (name) => (await user.get(url(name))).text,
    utility: (name, json) => user.put(url(name), { json }),
    list: async (query = '', headers = {}) =>
      (await user.get(`${DS}?dslevel=${user.userid}${query}`, { headers })).json,
    members: async (name, query = '', headers = {}) =>
      (await user.get(`${url(name)}/member${query}`, { headers })).json,
    /** What a stateless command prints before READY. */
    output: async (command) => linesOf(await user.tso(command)).slice(0, -1),
    /** Creates a data set with its text, or a library with an object of members. */
    async make(name, content, attributes) {
      const isText = typeof content === 'string';
      expect((await this.create(name, { dsorg: isText ? 'PS' : 'PO', ...attributes })).status).toBe(201);
      for (const [member, text] of isText ? [[undefined, content]] : Object.entries(content)) {
        expect((await this.write(member ? `${name}(${member})` : name, text)).status).toBe(member ? 201 : 204);
      }
    },
  });
}

export const namesIn = ({ items }) => items.map(({ dsname, member }) => member ?? dsname.replace(/^[^.]*\./, ''));

export const failureOf = ({ status, json }) => [status, json.category, json.rc, json.reason, json.message];
