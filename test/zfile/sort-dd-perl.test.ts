import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describeWith, inBothModes } from '../support';
import { jobWhen, ORIGIN, outcome, shown, submit, withoutClock } from './shell-support';

const silent = (from) => [ORIGIN, `FILE0003I hh.mm.ss ${from} COMPLETED SUCCESSFULLY.  NO OUTPUT TO DISPLAY+`];
const lines = (...texts) => texts.map((text) => `${text}\n`).join('');
/** Lower-case letters and digits keep their order in ASCII, so long as no column holds both. */
const MANY_LINES = Array.from({ length: 60_000 }, (_, n) => {
  const word = ((n * 7919) % 100_003).toString(26).padStart(4, '0');
  return `${word.replace(/./g, (digit) => String.fromCharCode(97 + parseInt(digit, 26)))},${100 + ((n * 31) % 900)},${1e9 + n}\n`;
}).join('');

inBothModes({ config: { limits: { sortMemoryBytes: 2 ** 20, perlMemoryBytes: 2 ** 22 } } }, (sandbox) => {
  let user;
  beforeAll(async () => (user = await sandbox.addUser()));

  const write = (name, content) => user.writeFile(`${user.home}/${name}`, content);
  const read = (name) => user.readText(`${user.home}/${name}`);
  const display = async (command) => withoutClock((await user.zfile(command)).display);
  const run = (command, fields, as = user) => outcome(as, command, fields);
  const gives = (stdout, stderr = '') => ({ exitCode: 0, stdout, stderr });
  const fails = (exitCode, ...messages) => ({ exitCode, stdout: '', stderr: lines(...messages) });

  describe("IBM's examples", () => {
    test('sort with a record separator', async () => {
      await write('Example1.txt', 'user3,blue:user1,green:user2,yellow');
      expect(await display('ZFILE cat Example1.txt')).toEqual(
        shown('cat Example1.txt', 'user3,blue:user1,green:user2,yellow'),
      );
      expect(await display('ZFILE sort -R : -t , Example1.txt  ')).toEqual(
        shown('sort -R : -t , Example1.txt', 'user1,green:user2,yellow:user3,blue:'),
      );
    });

    test('sort by letters and digits alone', async () => {
      await write('Example2.txt', lines('4,  b', '3, !a', '1,   d', '8, C'));
      expect(await display('ZFILE sort -d -f -b -t , -k 2,2 Example2.txt')).toEqual(
        shown('sort -d -f -b -t , -k 2,2 Example...', '3, !a', '4,  b', '8, C', '1,   d'),
      );
    });

    test('sort by two keys', async () => {
      await write('Example3.txt', lines('4,  4.3', '2,  1.2', '3,  5.3', '6,  3.6', '3,  2.2', '2,  6.6'));
      expect(await display('ZFILE sort -t , -b -k 2.3,2.3r -k 1,1 Example3.txt')).toEqual(
        shown('sort -t , -b -k 2.3,2.3r -k 1,1 E...', '2,  6.6', '6,  3.6', '3,  5.3', '4,  4.3', '2,  1.2', '3,  2.2'),
      );
    });

    test('sort what du prints', async () => {
      await user.zfile('mkdir -p java/adbi/java/jar');
      await write('java/adbi/java/jar/adbi.jar', Buffer.alloc(6016 * 512));
      expect(await display('ZFILE du java | sort -nr -k 1,1')).toEqual(
        shown(
          'du java | sort -nr -k 1,1',
          '6048.java',
          '6040.java/adbi',
          '6032.java/adbi/java',
          '6024.java/adbi/java/jar',
        ),
      );
    });

    test('sort to a file, then merge it with stdin', async () => {
      await write('input1.txt', lines('user1', 'user4', 'user2'));
      await write('input2.txt', lines('user6', 'user3', 'user5'));
      expect(await display('ZFILE sort -o output1.txt input1.txt')).toEqual(silent('sort -o out...'));
      expect(await display('ZFILE sort input2.txt| sort –m output1.txt -')).toEqual(
        shown('sort input2.txt| sort -m output1....', 'user1', 'user2', 'user3', 'user4', 'user5', 'user6'),
      );
    });

    test('dd with both streams redirected', async () => {
      await write('test1', 'this is a test\n');
      expect(await display('zfile dd if=test1 conv=ucase >test3 2>&1')).toEqual(silent('dd if=test1...'));
      expect(await display('zfile cat test3')).toEqual(
        shown(
          'cat test3',
          'THIS IS A TEST',
          '0.1 records in',
          '0.1 records out',
          '15 bytes transferred in 1 secs (15 bytes/sec)',
        ),
      );
    });

    test('dd to the console', async () => {
      expect(await display('ZFILE dd if=/etc/hello.txt conv=ucase')).toEqual([
        ...shown('dd if=/etc/hello.txt conv=ucase', 'HELLO'),
        'FILE0002I hh.mm.ss START OF ERROR DISPLAY FROM dd if=/etc/hello.txt conv=ucase',
        '0.1 records in',
        '0.1 records out',
        '6 bytes transferred in 1 secs (6 bytes/sec)',
        'END OF DISPLAY+',
      ]);
    });
  });

  describe('sort', () => {
    beforeAll(() => Promise.all([write('a', 'd\nb'), write('b', 'c\na\n'), write('many', MANY_LINES)]));

    test('sorts each file in turn, and reads stdin only if no file or a hyphen is named', async () => {
      expect(await run('sort a b', { stdin: 'z\n' })).toEqual(gives('b\nd\na\nc\n'));
      expect(await run('sort b - -', { stdin: 'z\ny\n' })).toEqual(gives('a\nc\ny\nz\n'));
      expect(await run('sort', { stdin: '1\nA\na\n' })).toEqual(gives('a\nA\n1\n'));
    });

    test('writes over one of its inputs, or leaves it whole if it fails', async () => {
      await write('own', 'b\na\n');
      expect(await run('sort -o own own missing')).toEqual(fails(2, 'sort: missing: No such file or directory'));
      expect(await read('own')).toBe('b\na\n');
      expect(await run('sort -o own own; sort -m -o own own own')).toEqual(gives(''));
      expect(await read('own')).toBe('a\na\nb\nb\n');
    });

    test('merges more files than it can keep open', async () => {
      await write('m', 'a\nb');
      expect(await run(`sort -m ${'m '.repeat(130)}`)).toEqual(gives('a\n'.repeat(130) + 'b\n'.repeat(130)));
    });

    test('spills in worker threads, in stages that feed each other, and leaves nothing behind', async () => {
      const command = "sort -r many | sort | sort -t , -k 2,2n | perl -pe '' | sort -m -o out -";
      expect(await run(command)).toEqual(gives(''));
      const number = (line) => Number(line.split(',')[1]);
      const sorted = MANY_LINES.match(/.*\n/g)
        .sort()
        .sort((a, b) => number(a) - number(b));
      expect((await read('out')) === sorted.join('')).toBe(true);
      expect(await run('sort many | head -1')).toEqual(gives('aaaa,100,1000000000\n'));
      expect(readdirSync(join(sandbox.dataDir, 'scratch'))).toEqual([]);
    });

    test('shows its syntax on misuse', async () => {
      const usage =
        'usage: ZFILE sort [-bdfimnru] [-k kstart,kend] [-o outfile] [-R recordseparator] [-T tempdir] [-t fieldseparator] [path ...]';
      expect(await run('sort -k 0 a')).toEqual(fails(2, 'sort: -k 0: field numbers must be positive', usage));
    });

    test('-T must be a directory that the user can write', async () => {
      expect(await run('sort -T /tmp a')).toEqual(gives('b\nd\n'));
      expect(await run('sort -T none a')).toEqual(fails(2, 'sort: none: No such file or directory'));
      expect(await run('sort -T b a')).toEqual(fails(2, 'sort: b: Not a directory'));
      expect(await run('sort -T /etc a')).toEqual(fails(2, 'sort: /etc: Permission denied'));
    });

    test('needs GFS, or an MFS on /.tpfZfileTmpfile', async () => {
      const setGfs = (gfs) => sandbox.admin.put('/sandbox/v1/zfile/settings', { json: { gfs } });
      const refusal = 'sort: get file storage (GFS) is not active, and no MFS or FFS is mounted on /.tpfZfileTmpfile';
      await setGfs(false);
      try {
        expect(await run('sort -T /tmp a')).toEqual(fails(2, refusal));
        await sandbox.admin.zfile('mount -t MFS /.tpfZfileTmpfile');
        expect(await run('sort a')).toEqual(gives('b\nd\n'));
        await sandbox.admin.zfile('umount /.tpfZfileTmpfile');
        expect(await run('sort a')).toEqual(fails(2, refusal));
      } finally {
        await setGfs(true);
      }
    });
  });

  describe('dd', () => {
    const report = (blocks, bytes) =>
      lines(
        `${blocks} records in`,
        `${blocks} records out`,
        `${bytes} bytes transferred in 1 secs (${bytes} bytes/sec)`,
      );
    const bytesOf = (name) => user.readBytes(`${user.home}/${name}`);

    test.each([
      [0, '0.0'],
      [1024, '2.0'],
      [1300, '2.1'],
    ])('counts %i bytes as %s blocks', async (length, blocks) => {
      const stdin = 'x'.repeat(length);
      expect(await run('dd', { stdin })).toEqual(gives(stdin, report(blocks, length)));
    });

    describeWith('gnu-tools')('beside iconv', () => {
      test('converts every byte alike, but for the line feed, and back', async () => {
        const all = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
        const expected = execFileSync('iconv', ['-f', 'IBM1047', '-t', 'ISO-8859-1'], { input: all });
        [expected[0x15], expected[0x25]] = [expected[0x25], expected[0x15]];
        await write('all', all);
        await user.zfile('dd if=all of=ascii conv=ascii; dd conv=ebcdic <ascii >back');
        expect([await bytesOf('ascii'), await bytesOf('back')]).toEqual([expected, all]);
      });
    });

    test('changes case on either side of a conversion', async () => {
      await user.zfile('dd conv=ucase,ascii of=upper', { stdin: 'abé Z~\n' });
      expect(await bytesOf('upper')).toEqual(Buffer.from('ABé Z~\n', 'latin1'));
      expect(await run('dd if=upper conv=ebcdic,lcase')).toEqual(gives('abé z~\n', report('0.1', 7)));
    });

    test.each([
      ['bs=512', 'unknown operand bs=512'],
      ['IF=a', 'unknown operand IF=a'],
      ['if=', 'no value specified for if'],
      ['of=x of=y', 'of is specified twice'],
      ['conv=swab', "unknown conversion 'swab'"],
      ['conv=ascii,', "unknown conversion ''"],
      ['conv=ascii,ebcdic', 'conversions ascii and ebcdic exclude each other'],
      ['conv=lcase conv=ucase', 'conversions lcase and ucase exclude each other'],
    ])('refuses %s', async (operands, message) => {
      const usage = 'usage: ZFILE dd [if=inpath] [of=outpath] [conv=ascii|ebcdic|lcase|ucase,...]';
      expect(await run(`dd ${operands}`)).toEqual(fails(2, `dd: ${message}`, usage));
    });

    test('leaves its output file whole when it fails', async () => {
      await write('kept', 'kept\n');
      expect(await run('dd if=none of=kept')).toEqual(fails(1, 'dd: none: No such file or directory'));
      expect(await run('dd if=kept of=./kept conv=ucase')).toEqual(
        fails(1, 'dd: kept and ./kept are the same file, which would be emptied before it is read'),
      );
      expect(await read('kept')).toBe('kept\n');
    });
  });

  describe('perl', () => {
    test('takes arguments, stdin, exported variables and the switches of its first line', async () => {
      await write('tag.pl', lines('#!/usr/bin/perl -l', 'print "$0 @ARGV $ENV{TAG} ", uc <STDIN>;', 'exit 3;'));
      await user.zfile('chmod +x tag.pl');
      expect(await run("TAG=t ./tag.pl -la 'b c'", { stdin: 'in' })).toEqual({
        ...gives('./tag.pl -la b c t IN\n'),
        exitCode: 3,
      });
      expect(await run('TAG=u perl tag.pl -x', { stdin: 'in' })).toEqual({ ...gives('tag.pl -x u IN\n'), exitCode: 3 });
      expect(await run('perl', { stdin: 'print 6 * 7' })).toEqual(gives('42'));
    });

    test('reads the files that it is given', async () => {
      expect(await run(`perl -ne 'print "$ARGV:$.:$_"' /etc/hello.txt none - `, { stdin: 'in\n' })).toEqual(
        gives(
          '/etc/hello.txt:1:hello\n-:2:in\n',
          "Can't open none: No such file or directory at -e line 1, <> line 1.\n",
        ),
      );
    });

    test('refuses what it lacks by name', async () => {
      expect(await run('perl -i -pe 1 a')).toEqual(fails(255, 'perl: QZZ9 does not support the switch -i'));
      expect(await run('perl -e')).toEqual(fails(255, 'perl: No code specified for -e.'));
      expect(await run('perl none.pl')).toEqual(fails(1, 'perl: none.pl: No such file or directory'));
    });

    test('stops at its memory limit, and when its reader leaves', async () => {
      expect(await run(`perl -e '$s = "x"; $s .= $s while 1'`)).toEqual(
        fails(255, 'Out of memory: the limit is 4194304 bytes (limits.perlMemoryBytes) at -e line 1.'),
      );
      expect(await run(`perl -le 'print ++$n while 1' | head -2`)).toEqual(gives('1\n2\n'));
    });

    test('endless scripts hold up no one, and can be cancelled', async () => {
      const other = await sandbox.addUser();
      const jobs = await Promise.all([1, 2, 3].map(() => submit(user, "perl -e '1 while 1'")));
      for (const id of jobs) await jobWhen(user, id, 'running');
      expect(await run(`sort ${user.home}/many | perl -ne 'print; exit'`, {}, other)).toEqual(
        gives('aaaa,100,1000000000\n'),
      );
      expect(await run(`kill ${jobs.join(' ')}`)).toEqual(gives(''));
    });
  });
});
