import { DS, FS, PASSWORD, PRIVATE, succeed } from './support';

// Every route, with a valid request for something of the owner's and the answer that each caller must get.
// A row's `prepare` makes that thing, and gives the request. Answers are matched as "<status> <body>".

const TSO = '/zosmf/tsoApp/tso';
const CONSOLE = '/zosmf/restconsoles/consoles/DEFCN';
const SNAPSHOTS = '/sandbox/v1/snapshots';
const AUTHENTICATE = '/zosmf/services/authenticate';

const DENIED = /^500 .*EDC5111I Permission denied/;
const NO_ACCESS = /^500 .*Authorization failed/;
const NO_KEY = /^\d+ .*IZUG1126E/;
const SHOWS_PRIVATE = new RegExp(`^200 .*${PRIVATE}`);

let count = 0;
const fresh = (stem) => `${stem}${++count}`;

export async function privateFile({ owner }) {
  const directory = `${owner.home}/${fresh('closed')}`;
  await owner.zfile(`mkdir -m 700 ${directory}; echo ${PRIVATE} > ${directory}/file`);
  return `${directory}/file`;
}

export const SEQUENTIAL = { dsorg: 'PS', recfm: 'FB', lrecl: 80, primary: 1 };

export async function privateDataSet({ owner }) {
  const name = fresh('OWNER.D');
  await succeed(owner.post(`${DS}/${name}`, { json: SEQUENTIAL }));
  await succeed(owner.put(`${DS}/${name}`, { body: `${PRIVATE}\n` }));
  return name;
}

const session = async ({ owner }) => (await succeed(owner.post(TSO))).json;
const job = async ({ owner }) => (await owner.zfile(`echo ${PRIVATE}`, { async: true })).id;
const input = (DATA) => ({ 'TSO RESPONSE': { VERSION: '0100', DATA } });

async function sessionWithOutput(people) {
  const { servletKey } = await session(people);
  await people.owner.put(`${TSO}/${servletKey}?readReply=false`, { json: input(`SEND '${PRIVATE}' USER(*)`) });
  return servletKey;
}

async function snapshot({ admin }) {
  const { json } = await succeed(admin.post(SNAPSHOTS, { json: { name: fresh('snapshot') } }));
  return `${SNAPSHOTS}/${json.name}`;
}

async function newUser({ admin }) {
  const json = { userid: fresh('NEW'), password: PASSWORD };
  return (await succeed(admin.post('/sandbox/v1/users', { json }))).json.userid;
}

const HARMLESS_FAULT = { userid: 'GHOST', path: '/nowhere', delayMs: 0 };

const at = (path, rest) => async (people) => ({ path: await path(people), ...rest });
const sending = (json) => () => ({ json });
const status = (code) => new RegExp(`^${code} `);

/** `other` is the answer to a user who is not the owner, and `entitled` the answer to the owner. */
const owned = (route, other, entitled, prepare) => ({ route, other, entitled, prepare });
const forAll = (route, code, prepare) => owned(route, status(code), status(code), prepare);
const forAdministrators = (route, code, prepare) => ({
  ...owned(route, /^403 \{"error":"forbidden"/, status(code), prepare),
  entitledUser: 'admin',
});
const notEmulated = (route, prepare) => owned(route, /not emulated/, /not emulated/, prepare);

const file = async (people) => FS + (await privateFile(people));
const dataSet = async (people) => `${DS}/${await privateDataSet(people)}`;
const keyed = (base) => async (people) => `${base}/${(await session(people)).servletKey}`;
const jobPath = async (people) => `/zfile/v1/jobs/${await job(people)}`;

/** Logging out takes a token, so a password is as good as nothing. */
const logOut = (route) =>
  owned(route, status(401), status(204), async ({ owner }) => {
    const { token } = (await owner.post('/sandbox/v1/tokens')).json;
    return { entitledHeaders: { Authorization: `Bearer ${token}` } };
  });

const SIGN_IN = [
  forAll(`POST ${AUTHENTICATE}`, 200),
  logOut(`DELETE ${AUTHENTICATE}`),
  // The old password is the proof, whoever sends it.
  forAll(`PUT ${AUTHENTICATE}`, 401, async (people) => ({
    json: { userID: await newUser(people), oldPwd: `not ${PASSWORD}`, newPwd: `new ${PASSWORD}` },
  })),
  forAll('POST /gateway/api/v1/auth/login', 204),
  logOut('POST /gateway/api/v1/auth/logout'),
  forAll('GET /zosmf/info', 200),
  forAll('GET /zosmf/resttopology/systems', 200),
  forAll('POST /zosmf/gateway/logon', 200, async (people) => ({
    json: { target: 'SY2', userid: await newUser(people), password: PASSWORD },
  })),
];

const FILES = [
  owned(`GET ${FS}`, DENIED, SHOWS_PRIVATE, at(file)),
  owned(`PUT ${FS}`, DENIED, status(204), at(file, { body: 'text\n' })),
  owned(
    `POST ${FS}`,
    DENIED,
    status(201),
    at(async (people) => `${await file(people)}2`, { json: { type: 'file', mode: 'rw-------' } }),
  ),
  owned(`DELETE ${FS}`, DENIED, status(204), at(file)),
  owned(`GET ${DS}`, NO_ACCESS, SHOWS_PRIVATE, at(dataSet)),
  owned(`PUT ${DS}`, NO_ACCESS, status(204), at(dataSet, { body: 'text\n' })),
  owned(`POST ${DS}`, /^500 .*"rc":900,"reason":7/, status(201), () => ({
    path: `${DS}/${fresh('OWNER.D')}`,
    json: SEQUENTIAL,
  })),
  owned(`DELETE ${DS}`, NO_ACCESS, status(204), at(dataSet)),
  owned(
    'GET /zosmf/restfiles/mfs',
    DENIED,
    status(200),
    at(async (people) => `/zosmf/restfiles/mfs?path=${await privateFile(people)}`),
  ),
  ...['PUT', 'POST', 'DELETE'].map((method) => notEmulated(`${method} /zosmf/restfiles/mfs`)),
  notEmulated('PUT /zosmf/restfiles/ams'),
];

const ADDRESS_SPACES = [
  owned('PUT /zosmf/tsoApp/v1/tso', /^500 .*"reasonCode":23/, SHOWS_PRIVATE, async (people) => ({
    json: { tsoCmd: 'TIME', cmdState: 'stateful', servletKey: await sessionWithOutput(people) },
  })),
  forAll(`POST ${TSO}`, 200),
  owned(`PUT ${TSO}/ping/:key`, NO_KEY, /^200 \{"servletKey"/, at(keyed(`${TSO}/ping`))),
  owned(`PUT ${TSO}/:key`, NO_KEY, /^200 .*IKJ56650I/, at(keyed(TSO), { json: input('TIME') })),
  {
    ...owned(
      `GET ${TSO}/:key`,
      NO_KEY,
      SHOWS_PRIVATE,
      at(async (people) => `${TSO}/${await sessionWithOutput(people)}`),
    ),
    waitsWhenRepeated: true,
  },
  owned(`DELETE ${TSO}/:key`, NO_KEY, /^200 \{"servletKey"/, at(keyed(TSO))),
  { ...notEmulated('ALL /zosmf/tsoApp/app/*rest', () => ({ path: '/zosmf/tsoApp/app/key/name' })), method: 'POST' },
  owned('PUT /zosmf/restconsoles/consoles/:name', /^200 .*IEE345I/, /^200 .*IEE324I/, () => ({
    path: CONSOLE,
    json: { cmd: 'C U=GHOST' },
    entitledUser: 'admin',
  })),
  owned('GET /zosmf/restconsoles/consoles/:name/solmsgs/:key', /"cmd-response":""/, /IEE136I/, async ({ owner }) => ({
    path: (await owner.put(CONSOLE, { json: { cmd: 'D T', async: 'Y' } })).json['cmd-response-uri'],
  })),
  owned('GET /sandbox/v1/tso/sessions', /"sessions":\[\]/, /"userid":"OWNER"/, async (people) => {
    await session(people);
    return { path: '/sandbox/v1/tso/sessions?userid=OWNER' };
  }),
  owned('DELETE /sandbox/v1/tso/sessions/:asid', status(404), status(204), async (people) => {
    const { servletKey } = await session(people);
    const { sessions } = (await people.owner.get('/sandbox/v1/tso/sessions')).json;
    return { path: `/sandbox/v1/tso/sessions/${sessions.find((each) => each.servletKey === servletKey).asid}` };
  }),
];

const ZFILE = [
  owned('POST /zfile/v1/commands', /^200 .*Permission denied/, SHOWS_PRIVATE, async (people) => ({
    json: { command: `cat ${await privateFile(people)}`, stdin: '', async: false, maxWaitTime: 30 },
  })),
  owned('GET /zfile/v1/jobs', /^200 \{"jobs":\[\]/, SHOWS_PRIVATE, (people) => job(people).then(() => ({}))),
  owned('GET /zfile/v1/jobs/:id', status(404), SHOWS_PRIVATE, at(jobPath)),
  owned('DELETE /zfile/v1/jobs/:id', status(404), status(200), at(jobPath)),
  forAll('GET /sandbox/v1/zfile/settings', 200),
  forAdministrators('PUT /sandbox/v1/zfile/settings', 200, sending({ state: 'NORM' })),
];

const CONTROL = [
  owned('GET /sandbox/v1/whoami', /"userid":"OTHER"/, /"userid":"OWNER"/),
  forAll('POST /sandbox/v1/tokens', 201),
  forAll('GET /sandbox/v1/openapi.json', 200),
  forAdministrators('GET /metrics', 200),
  forAdministrators('GET /sandbox/v1/users', 200),
  forAdministrators('POST /sandbox/v1/users', 201, () => ({
    json: { userid: fresh('NEW'), password: PASSWORD, groups: ['DEV'], admin: true },
  })),
  forAdministrators(
    'DELETE /sandbox/v1/users/:userid',
    204,
    at(async (people) => `/sandbox/v1/users/${await newUser(people)}`),
  ),
  forAll('GET /sandbox/v1/clock', 200),
  forAdministrators('POST /sandbox/v1/clock', 200, sending({ advanceSeconds: 1 })),
  owned('POST /sandbox/v1/reset', status(403), status(200), sending({ userid: 'owner' })),
  forAdministrators(`GET ${SNAPSHOTS}`, 200),
  forAdministrators(`POST ${SNAPSHOTS}`, 201, () => ({ json: { name: fresh('snapshot'), replace: false } })),
  forAdministrators(`DELETE ${SNAPSHOTS}/:name`, 204, at(snapshot)),
  forAdministrators(
    `POST ${SNAPSHOTS}/:name/restore`,
    200,
    at(async (people) => `${await snapshot(people)}/restore`),
  ),
  forAdministrators(
    `GET ${SNAPSHOTS}/:name/file`,
    200,
    at(async (people) => `${await snapshot(people)}/file`),
  ),
  forAdministrators(`PUT ${SNAPSHOTS}/:name/file`, 201, async (people) => ({
    path: `${SNAPSHOTS}/${fresh('imported')}/file`,
    body: (await people.admin.get(`${await snapshot(people)}/file`)).bytes,
  })),
  forAdministrators('GET /sandbox/v1/faults', 200),
  forAdministrators('POST /sandbox/v1/faults', 201, sending(HARMLESS_FAULT)),
  forAdministrators('GET /sandbox/v1/faults/errors', 200),
  forAdministrators('DELETE /sandbox/v1/faults/:id', 204, async ({ admin }) => ({
    path: `/sandbox/v1/faults/${(await admin.post('/sandbox/v1/faults', { json: HARMLESS_FAULT })).json.id}`,
  })),
  forAdministrators('DELETE /sandbox/v1/faults', 204),
  owned('GET /sandbox/v1/journal', status(403), /^200 .*"userid":"OWNER"/, () => ({
    path: '/sandbox/v1/journal?userid=OWNER',
  })),
  forAdministrators('DELETE /sandbox/v1/journal', 204),
];

export const ROUTES = [...SIGN_IN, ...FILES, ...ADDRESS_SPACES, ...ZFILE, ...CONTROL];

/** The row's request, and the user who is entitled to send it. */
export async function requestOf(row, people) {
  const [method, path] = row.route.split(' ');
  const request = { method, path, entitledUser: 'owner', ...row, ...(await row.prepare?.(people)) };
  return { ...request, user: people[request.entitledUser] };
}
