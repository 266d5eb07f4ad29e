import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BINARY, ebcdic, hex } from '../../uss/transfer-support';
import { addOwner } from '../support';

export function zowe(sandbox) {
  let user;
  beforeEach(async () => (user = await addOwner(sandbox)));
  const local = (...names) => join(sandbox.directory, ...names);

  async function files(command) {
    const { code, stdout, stderr } = await sandbox.zowe(['zos-files', ...command.split(' ')], { user });
    expect({ command, code, stderr: code && stderr }).toEqual({ command, code: 0, stderr: 0 });
    return stdout;
  }

  test('a library: create, upload, copy, search, rename, delete and list', async () => {
    const [library, copy] = [user.dsn('A#LIB'), user.dsn('COPY')];
    mkdirSync(local('source'));
    writeFileSync(local('source', 'first.txt'), 'nothing\n');
    writeFileSync(local('source', 'second.txt'), 'hay\na [needle]\n');
    await files(`create pds ${library}`);
    await files(`upload dir-to-pds source ${library}`);
    await files(`copy ds ${library} ${copy}`);
    await files(`rename dsm ${copy} second moved`);
    await files(`delete ds ${library} -f`);
    const found = await files(`search ds ${user.userid}.* NEEDLE --mainframe-search`);
    expect(found).toContain(`Data Set "${copy}" | Member "MOVED"`);
    expect(found).toContain('Line: 2, Column: 4, Contents: a [needle]');
    expect((await files(`list ds ${user.userid}.*`)).trim()).toBe(copy);
  }, 180_000);

  test('a sequential data set: view, --encoding, --record and --binary', async () => {
    const name = user.dsn('SEQ');
    await user.create('SEQ', { lrecl: 4 });
    writeFileSync(local('text.txt'), '[ab\n');
    await files(`upload ftds text.txt ${name} --encoding IBM-037`);
    expect(await files(`view ds ${name} --encoding IBM-037`)).toMatch(/^\[ab\n/);
    await files(`download ds ${name} --record -f records.bin`);
    expect(readFileSync(local('records.bin'))).toEqual(Buffer.concat([hex('00000004 ba'), ebcdic('ab ')]));
    await files(`upload ftds records.bin ${name} --binary`);
    expect((await user.read('SEQ', BINARY)).bytes).toEqual(readFileSync(local('records.bin')));
  }, 180_000);
}
