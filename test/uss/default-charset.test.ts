import { inBothModes } from '../support';
import { expectError, FS, hex, newPath } from './transfer-support';

// These are the cases in Zowe's own system tests that show a current host taking unlabelled text as UTF-8.
inBothModes({ config: { defaultCharset: 'UTF-8' } }, (sandbox) => {
  const inPage = (page) => ({ 'X-IBM-Data-Type': `text;fileEncoding=${page}` });

  test('a currency sign written as default text reads as a euro in IBM-1147', async () => {
    const target = FS + newPath();
    expect((await sandbox.admin.put(target, { body: '¤' })).headers['x-sandbox-warning']).toBeUndefined();
    const answer = await sandbox.admin.get(target, { headers: inPage('IBM-1147') });
    expect([answer.text, answer.headers['content-type']]).toEqual(['€', 'text/plain; charset=UTF-8']);
  });

  test('an executable is refused as text', async () => {
    const answer = await sandbox.admin.put(FS + newPath(), { body: hex('4D5A 9000 0300') });
    expectError(answer, 500, 'Illegal character sequence detected by iconv()');
  });

  test('Chinese survives in a UTF-8 file', async () => {
    const path = newPath();
    await sandbox.admin.put(FS + path, { body: '你好\n', headers: inPage('UTF-8') });
    expect((await sandbox.admin.get(FS + path, { headers: inPage('UTF-8') })).text).toBe('你好\n');
    expect(await sandbox.admin.readBytes(path)).toEqual(Buffer.from('你好\n'));
  });
});
