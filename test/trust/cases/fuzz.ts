import { commands as zfileCommands } from '../../../services/zfile-runner/src/commands/registry';
import { commandLines, garbled } from '../garble';
import { privateDataSet, privateFile, requestOf, ROUTES } from '../routes';
import { DS, FS, peopleOf, succeed, summary } from '../support';

/** For each request. FUZZ_RUNS asks for a longer search. */
const RUNS = Number(process.env.FUZZ_RUNS ?? 10);
const UNEXPLAINED = /The log has the cause|^503 /;

/** The kinds of request that share a route with the one in the access table. */
const variants = ({ file, directory, dataSet }) => [
  ['GET', `${FS}?path=${directory}`],
  ['GET', `${DS}?dslevel=OWNER`],
  ['GET', `${DS}/SYS1.PARMLIB/member`],
  ['GET', `${DS}/${dataSet}?search=EYES`],
  ['POST', `${DS}/OWNER.LIKE`, { like: dataSet, dsntype: 'BASIC', blksize: 800, alcunit: 'TRK', volser: 'VOL001' }],
  ['PUT', `${DS}/${dataSet}`, { request: 'copy', 'from-file': { filename: file, type: 'text' } }],
  ['PUT', `${DS}/${dataSet}`, { request: 'copy', 'from-dataset': { dsn: dataSet, member: '' }, replace: true }],
  ['PUT', `${DS}/OWNER.RENAMED`, { request: 'rename', 'from-dataset': { dsn: dataSet, member: '' } }],
  ['PUT', FS + file, { request: 'chmod', mode: 'u+x', recursive: false }],
  ['PUT', FS + file, { request: 'chown', owner: 'OWNER', group: 'USERS' }],
  ['PUT', FS + file, { request: 'chtag', action: 'set', type: 'text', codeset: 'IBM-1047' }],
  ['PUT', FS + file, { request: 'extattr', set: 's' }],
  ['PUT', FS + file, { request: 'setfacl', modify: 'user:OTHER:r--' }],
  ['PUT', FS + file, { request: 'getfacl', user: 'OTHER' }],
  ['PUT', `${FS}${file}2`, { request: 'copy', from: file, recursive: true }],
  ['PUT', `${FS}${file}3`, { request: 'copy', 'from-dataset': { dsn: 'SYS1.PARMLIB', member: 'A', type: 'text' } }],
  ['PUT', FS + directory, { request: 'link', from: '/etc', type: 'symbol', force: true }],
  ['PUT', `${FS}${file}4`, { request: 'move', from: file }],
  ['PUT', '/zosmf/tsoApp/v1/tso', { tsoCmd: 'TIME', keyword: 'TIME', system: 'SY1', maxWaitTime: 5 }],
  ['PUT', '/zosmf/restconsoles/consoles/DEFCN', { cmd: 'D T', 'sol-key': 'TIME', solKeyReg: 'Y', system: 'SY1' }],
  ['POST', '/gateway/api/v1/auth/login', { username: 'GHOST', password: 'guess' }],
];

/** The requests that got no answer, or one that explains nothing. */
async function faultsAmong(user, requests) {
  const faults = [];
  for (const { method, path, json, body, headers } of requests) {
    const answer = await user.request(method, path, { json, body, headers }).then(summary, (error) => error);
    if (typeof answer !== 'string' || UNEXPLAINED.test(answer))
      faults.push(JSON.stringify({ answer: String(answer), method, path, json, body, headers }));
  }
  return faults;
}

export function fuzz(sandbox) {
  beforeEach(() => succeed(sandbox.admin.post('/sandbox/v1/reset', { json: { userid: 'OWNER' } })));

  test.each(ROUTES.map((row, seed) => [row.route, row, seed]))('%s', async (_, row, seed) => {
    const request = await requestOf(row, peopleOf(sandbox));
    // A second receive would rightly wait for output, so its key is spoilt.
    if (row.waitsWhenRepeated) request.path += '0';
    expect(await faultsAmong(request.user, garbled(request, { seed, numRuns: RUNS }))).toEqual([]);
  });

  test('lists, utilities and options', async () => {
    const people = peopleOf(sandbox);
    const [file, dataSet] = [await privateFile(people), await privateDataSet(people)];
    const requests = variants({ file, directory: file.replace(/\/file$/, ''), dataSet }).flatMap(
      ([method, path, json], seed) => garbled({ method, path, json }, { seed, numRuns: RUNS }),
    );
    expect(await faultsAmong(people.owner, requests)).toEqual([]);
  });

  test('ZFILE command lines', async () => {
    const { owner } = peopleOf(sandbox);
    await owner.zfile('mkdir d; echo text > f; cp f d; ln -s loop loop');
    const operands =
      '-R -r -f -n -l -s -k -t -m -c -e -p -name 1 2,3 f d d/f d/.. loop /etc if=f of=d s/t/u/ > >> < | ;';
    const verbs = [...zfileCommands.keys(), 'sh', 'perl'];
    const requests = commandLines(verbs, operands, { seed: 1, numRuns: RUNS * 20 }).map((command) => ({
      method: 'POST',
      path: '/zfile/v1/commands',
      json: { command },
    }));
    expect(await faultsAmong(owner, requests)).toEqual([]);
  });

  test('TSO/E command lines', async () => {
    const verbs = 'ALLOC FREE DELETE RENAME LISTDS LISTCAT LISTALC OGET OPUT OCOPY LISTUSER PROFILE SEND STATUS HELP';
    const operands = `A B(M) 'SYS1.PARMLIB' '/etc/hello.txt' '/tmp/out' '/tmp' DA(A) DA(*) FI(F) NEW SHR MOD LRECL(0) RECFM(V)
      SPACE(99999999,1) DIR(1) LIKE(A) PATH('/') INDD(F) OUTDD(F) BINARY CONVERT(YES) MEMBERS LEVEL(SYS1) ALL USER(*)`;
    const requests = commandLines(verbs.split(' '), operands, { seed: 1, numRuns: RUNS * 15 }).map((tsoCmd) => ({
      method: 'PUT',
      path: '/zosmf/tsoApp/v1/tso',
      json: { tsoCmd },
    }));
    expect(await faultsAmong(peopleOf(sandbox).owner, requests)).toEqual([]);
  });
}
