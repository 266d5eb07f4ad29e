import { join } from 'node:path';
import fc from 'fast-check';
import { eventually, inBothModes, ROOT } from '../support';
import { addExecutable, failed, ORIGIN, outcome, printed, shown, withoutClock } from './shell-support';

const SYNTAX = 'usage: ZFILE path [-option ...] [parameter ...]';
const config = {
  zfile: { segments: [join(ROOT, 'examples/segments/count.mjs')] },
  limits: { fileBytes: 4_000_000, outputBytes: 100_000, wildcardDirectories: 200 },
};

inBothModes({ config }, (sandbox) => {
  let user;
  const run = (command, fields) => outcome(user, command, fields);
  const read = (name) => user.readText(`${user.home}/${name}`);
  // A password hash for each test would be slow, so they share a user whose home is emptied.
  beforeAll(async () => void (user = await sandbox.addUser()));
  beforeEach(() => user.zfile('cd; rm -rf * .??*; export PATH=/bin:/usr/bin:.'));

  describe("the manual's examples", () => {
    const hello = (from) => shown(from, 'Hello, World!');

    test('quoting', async () => {
      await run('echo > a; echo > B');
      expect(await run('ZFILE echo \\$PATH is $PATH')).toEqual(printed('$PATH is /bin:/usr/bin:.\n'));
      expect(await run('ZFILE echo "\\$PATH is \\"$PATH\\""')).toEqual(printed('$PATH is "/bin:/usr/bin:."\n'));
      expect(await run("ZFILE echo '*'")).toEqual(printed('*\n'));
      expect(await run('ZFILE echo *')).toEqual(printed('a B\n'));
    });

    test('ls -l | grep Jan', async () => {
      await run('echo > Jan.txt; echo > other');
      const lines = (await run('ZFILE ls -l')).stdout.split('\n').filter((line) => line.includes('Jan'));
      expect(await run('ZFILE ls -l | grep Jan')).toEqual(printed(`${lines.join('\n')}\n`));
    });

    test('a segment', async () => {
      expect(withoutClock((await user.zfile('ZFILE /usr/local/test')).display)).toEqual(hello('/usr/local/test'));
    });

    test('a script in a file', async () => {
      const { admin } = sandbox;
      await admin.writeFile('/usr/bin/script', "#!/usr/bin/perl\nprint 'Hello, World!'\n");
      await admin.zfile('ZFILE chmod +x /usr/bin/script');
      await user.zfile('ZFILE cd /usr/bin');
      expect(withoutClock((await user.zfile('ZFILE script')).display)).toEqual(hello('script'));
    });

    test('a script on the command line', async () => {
      const { display } = await user.zfile(`ZFILE /usr/bin/perl -e 'print "Hello, World!\\n";'`);
      expect(withoutClock(display)).toEqual(hello(`/usr/bin/perl -e 'print "Hello, W...`));
    });
  });

  describe('the API', () => {
    test.each(['text/plain', 'text/plain; charset=utf-8'])('%s gives the display alone', async (Accept) => {
      const json = { command: 'zfile echo a > quiet.txt' };
      const { text, headers } = await user.post('/zfile/v1/commands', { json, headers: { Accept } });
      expect([headers['content-type'], ...withoutClock(text.split('\n'))]).toEqual([
        'text/plain; charset=UTF-8',
        ORIGIN,
        'FILE0003I hh.mm.ss echo a > qu... COMPLETED SUCCESSFULLY.  NO OUTPUT TO DISPLAY+',
        '',
      ]);
    });

    test('output that is sent in pieces arrives whole, as JSON and as text', async () => {
      const json = { command: 'cat', stdin: 'a"\\n\té\n\n'.repeat(12_000) };
      const display = ['cat', ...Array(12_000).fill(['a"\\n.é', '']).flat()];
      const result = await user.zfile('cat', json);
      expect(result.stdout === json.stdin).toBe(true);
      expect(withoutClock(result.display)).toEqual(shown(...display));
      const { text } = await user.post('/zfile/v1/commands', { json, headers: { Accept: 'text/plain' } });
      expect(withoutClock(text.split('\n'))).toEqual([...shown(...display), '']);
    });

    test('stdin is stored as IBM-1047, with a warning for what that lacks', async () => {
      const { headers } = await user.post('/zfile/v1/commands', { json: { command: 'cat > f', stdin: 'A[é€\n' } });
      expect([...(await user.readBytes(`${user.home}/f`))]).toEqual([0xc1, 0xad, 0x51, 0x3f, 0x15]);
      expect(headers['x-sandbox-warning']).toMatch(/SUB \(0x3F\): 1$/);
    });

    test.each([
      {},
      { command: ' ' },
      { command: 1 },
      { command: 'pwd', asynch: true },
      { command: 'pwd', maxWaitTime: -1 },
    ])('the body %j is refused', async (json) =>
      expect((await user.post('/zfile/v1/commands', { json })).status).toBe(400),
    );

    test('commands need CRAS state or higher, which only an administrator changes', async () => {
      const change = (who, json) => who.put('/sandbox/v1/zfile/settings', { json });
      expect((await change(user, { state: 'UTIL' })).status).toBe(403);
      expect((await change(sandbox.admin, { state: 'FAST' })).status).toBe(400);
      expect((await change(sandbox.admin, { state: 1052 })).json.state).toBe('1052');
      expect((await change(sandbox.admin, { state: 'UTIL' })).json).toEqual({ state: 'UTIL', gfs: true });
      const refused = await run('pwd');
      await change(sandbox.admin, { state: 'CRAS' });
      expect(refused).toEqual(failed(2, 'ZFILE: commands need CRAS state or higher, and the system is in UTIL state'));
      expect(await run('pwd')).toEqual(printed(`${user.home}\n`));
      expect((await user.get('/sandbox/v1/zfile/settings')).json).toEqual({ state: 'CRAS', gfs: true });
    });

    test('help comes in three forms, and misuse shows the syntax', async () => {
      const overview = await run('echo > x; ZFILE HELP');
      expect(overview.stdout).toMatch(/^ZFILE commands:\n {2}cat +\S[^]*\n {2}xargs +\S/);
      expect(await run('ZFILE ?')).toEqual(overview);
      const usage = 'usage: ZFILE exit [code]';
      expect(await run('ZFILE HELP exit')).toEqual(printed(`exit - End the script or command line\n${usage}\n`));
      expect(await run('exit -z')).toEqual(failed(2, `exit: unknown option -z\n${usage}`));
      expect((await run('ZFILE Help help')).stdout).toContain('usage: ZFILE HELP [name]');
    });
  });

  describe('the shell', () => {
    test.each([
      ['echo a && echo b || echo c; cat no 2>/dev/null && echo d || echo $?', 'a\nb\n1\n'],
      ['(cd /etc; pwd); cd /tmp | cat; echo `cd /usr` "$PWD"', '/etc\n$HOME\n'],
      ['ln -s /usr/bin b; cd b; pwd; pwd -P; cd ..; pwd; cd -P b/..; pwd', '$HOME/b\n/usr/bin\n$HOME\n/usr\n'],
      ['A="1  2"; echo $A "$A" ${A}x `echo "$A" | tr 1 3`', '1 2 1  2 1 2x 3 2\n'],
      ['echo ~ ~/x ~ibmuser ~nobody "~" a~ # note', '$HOME $HOME/x /u/ibmuser ~nobody ~ a~\n'],
      ["A=1 sh -c 'echo $A'; echo .$A; B=2; sh -c 'echo .$B'", '1\n.\n.\n'],
      ['__proto__=1; constructor=2; echo $__proto__ $constructor $toString', '1 2\n'],
      ['echo a | echo `cat`; (echo b; exit 3; echo c); echo $?', 'a\nb\n3\n'],
      [
        'cat no 2>&1 >f | tr a-z A-Z; cat no >f 2>&1; cat f',
        'CAT: NO: NO SUCH FILE OR DIRECTORY\ncat: no: No such file or directory\n',
      ],
      ['echo a > f; echo b >> f; cat f >> f; cat < f; > f; cat f', 'a\nb\na\nb\n'],
      ['echo a > f; echo b > o; mv f o > o; cp o p 2> p; cat o p', 'a\na\n'],
      ['echo a 2> f > f; (echo b; echo c >&2; echo d) >> f 2>> ./f; cat f', 'a\nb\nc\nd\n'],
      ['> b1; > B2; > 3; > .h; > a; echo * .* ?[0-9] [!a-b]* "b"* \\* n*', 'a b1 B2 3 .h b1 B2 B2 3 b1 * n*\n'],
      ['mkdir d e; > d/x; > f; P="*/"; echo $P "$P" */x /et?/hel*', 'd/ e/ */ d/x /etc/hello.txt\n'],
    ])('%s', async (command, expected) => {
      expect(await run(command)).toEqual(printed(expected.replaceAll('$HOME', user.home)));
    });

    test('nothing runs after a syntax error or a redirection that fails', async () => {
      expect(await run('ZFILE mkdir d; echo "a')).toEqual(
        failed(2, `ZFILE: syntax error at column 21: this " is never closed\n${SYNTAX}`),
      );
      expect(await run('mkdir d > /etc/new')).toEqual(failed(1, 'ZFILE: /etc/new: Permission denied'));
      expect(await run('mkdir d < no')).toEqual(failed(1, 'ZFILE: no: No such file or directory'));
      expect(await run('mkdir d > .')).toEqual(failed(1, 'ZFILE: .: Is a directory'));
      expect(await run('ls')).toEqual(printed(''));
    });

    test.each(['cat f > f', 'cat < f > f', 'cat f | cat > ./f'])(
      '%s empties f, as on the host, and says so',
      async (command) => {
        expect(await run(`echo a > f; ${command}`)).toEqual(
          failed(0, 'ZFILE: f was emptied by > before it could be read'),
        );
        expect(await read('f')).toBe('');
      },
    );

    test.each([
      ['(echo a; echo b >> log; echo c) >> log', 'a\nb\nc\n'],
      ['(echo a; echo b >> log; echo c >> log) > log', 'a\nb\nc\n'],
      ["echo old > log; sh -c 'echo a > log; cat log > copy; cat copy >> log' 2> log", 'a\na\n'],
      ['(echo a >&2) 2> log | cat 2> log', 'a\n'],
      ['echo a | sort -o log 2> log', 'a\n'],
    ])('no writer of one file undoes another in %s', async (command, content) => {
      expect(await run(command)).toEqual(printed(''));
      expect(await read('log')).toBe(content);
    });

    test("the directory and exported variables last, and are each user's own", async () => {
      await run('cd /etc; export KEPT="a  b" GONE=1; PLAIN=1');
      await run('unset GONE');
      expect(await run('echo "$KEPT.$GONE.$PLAIN"; cat hello.txt; cd -')).toEqual(
        printed(`a  b..\nhello\n${user.home}\n`),
      );
      expect((await run('export')).stdout).toContain("\nexport KEPT='a  b'\n");
      expect(await outcome(sandbox.admin, 'echo .$KEPT; pwd')).toEqual(printed('.\n/u/ibmuser\n'));
      expect(await run('cd /etc/hello.txt')).toEqual(failed(1, 'cd: /etc/hello.txt: Not a directory'));
    });

    test('head ends an endless producer', async () => {
      expect(await run("echo y | sed -n -e ':a' -e p -e 'b a' | cat | head -n 2")).toEqual(printed('y\ny\n'));
      expect(await run("echo y | sed ':a;p;ba' | xargs -n 1 echo | head -n 2")).toEqual(printed('y\ny\n'));
    });

    test('any line gets an answer, never an internal error', async () => {
      const token = fc.constantFrom(
        ...'cat echo cd export unset exit kill ps HELP sh -c -- - . .. / f d/ * [a [[:x:]] ~ ~1 $A $@ $? A=1 é'.split(
          ' ',
        ),
        ...['""', '`pwd`', '(cat)', '|', '|', ';', '&&', '||', '> f', '>> d/f', '2>&1', '< f', '> ""', 'x'.repeat(300)],
      );
      for (const words of fc.sample(fc.array(token, { minLength: 1, maxLength: 7 }), { seed: 3, numRuns: 80 })) {
        const command = `(${words.join(' ')})`;
        const { status } = await user.post('/zfile/v1/commands', { json: { command } });
        expect([command, status]).toEqual([command, 200]);
      }
    });

    test('concurrent appends lose no line', async () => {
      const lines = Array.from({ length: 40 }, (_, index) => `line ${index}`);
      await Promise.all(
        lines.map((line, index) => user.zfile(`echo ${line} >> log`, { maxWaitTime: index % 4 ? 60 : 0 })),
      );
      await eventually(async () => (await run('ps')).stdout.trim().split('\n').length === 1);
      expect((await read('log')).trimEnd().split('\n').sort()).toEqual(lines.sort());
    });
  });

  describe('activation', () => {
    test('sh runs ZFILE lines with their parameters', async () => {
      await addExecutable(
        user,
        'show',
        '#!/bin/sh\n# note\nZFILE echo "$0 $# [$1]"\ncd /\ninner=~/count\necho "$@" |\n  $inner\nexit 7\necho no\n',
      );
      await addExecutable(user, 'count', '#!QCNT\n');
      expect(await run('show "a b" -c; echo $? $PWD')).toEqual(
        printed(`./show 2 [a b]\n1 lines, 7 bytes in -\n7 ${user.home}\n`),
      );
      expect(await run('count no')).toEqual(failed(1, 'count: no: No such file or directory'));
    });

    test('interpreters chain, each with its option', async () => {
      await addExecutable(user, 'one', '#!/bin/sh\necho "$@"\n');
      await addExecutable(user, 'two', `#!${user.home}/one -x\n`);
      await addExecutable(user, 'three', `#! ${user.home}/two\n`);
      expect(await run('./three -la p')).toEqual(printed(`-x ${user.home}/two ./three -la p\n`));
    });

    test('PATH decides, and the file must be executable', async () => {
      await run("mkdir d; echo '#!QZZ8' > d/hi");
      expect(await run('hi')).toEqual(failed(127, 'ZFILE: hi: command not found; ZFILE HELP lists the commands'));
      expect(await run('export PATH=$PATH:~/d; hi')).toEqual(failed(126, 'ZFILE: hi: Permission denied'));
      expect(await run('chmod +x d/hi; hi')).toEqual(printed('Hello, World!\n'));
    });

    test.each([
      ['#!QXXX\n', 126, 'segment QXXX is not loaded'],
      ['echo a\n', 126, 'the first line must be #!xxxx (a segment name) or #!/path (an interpreter)'],
      ['#!/bin/none\n', 127, 'interpreter /bin/none: No such file or directory'],
      ['#!$HOME/bad\n', 126, 'interpreter $HOME/bad: the #! lines form a loop'],
      [Buffer.from('#!QZZ8\n'), 126, 'the file holds ASCII bytes, not EBCDIC; upload it as text, not binary'],
      [
        Buffer.from('7b5ad8e9e9f80d15', 'hex'),
        126,
        'the first line ends with CRLF (a carriage return); save the file with LF line ends',
      ],
      [
        Buffer.from('7b5ad8e9e9f825', 'hex'),
        126,
        'the lines end with the byte 0x25, and the host wants 0x15; upload it as text',
      ],
    ])('%#: a bad file is explained', async (content, exitCode, reason) => {
      await addExecutable(user, 'bad', typeof content === 'string' ? content.replace('$HOME', user.home) : content);
      expect(await run('bad')).toEqual(failed(exitCode, `ZFILE: bad: ${reason.replace('$HOME', user.home)}`));
    });

    test('a syntax error in a script names its line, and none of the script runs', async () => {
      await addExecutable(user, 'bad', '#!/bin/sh\necho a\nif x\n');
      expect(await run('bad')).toEqual(
        failed(2, 'sh: ./bad: syntax error at line 3, column 1: the shell keyword if is not emulated'),
      );
    });
  });

  describe('limits', () => {
    const refusal = (limit) => ({
      exitCode: 2,
      stdout: '',
      stderr: expect.stringContaining(`limits.${limit} was exceeded`),
    });

    test('a command has at most 1020 bytes', async () => {
      const text = 'é'.repeat(1009);
      expect(await run(`ZFILE echo ${text}`)).toEqual(printed(`${text}\n`));
      expect(await run(`ZFILE echo ${text}x`)).toEqual(refusal('commandBytes (1020)'));
    });

    test('scripts nest 16 deep', async () => {
      await addExecutable(user, 'down', '#!/bin/sh\necho $1 | grep -q "^x\\{$2\\}$" || down x$1 $2\n');
      expect(await run('down x 16')).toEqual(printed(''));
      expect(await run('down x 17')).toEqual(refusal('nesting (16)'));
    });

    test.each([
      ['stages (512)', "echo 'sh b | sh b | sh b | sh b' > b; sh b"],
      ['variableBytes (262144)', `A=0123456789; ${'A=$A$A; '.repeat(40)}`],
      [
        'expansionBytes (2097152)',
        "echo `echo 0123456789012345678901234567890123456789 | sed -n -e ':a' -e p -e 'b a'`",
      ],
      ['wildcardDirectories (200)', `echo ${'/*/..'.repeat(30)}`],
    ])('%s stops the line and keeps the file', async (limit, command) => {
      expect(await run(`echo old > f; (${command}) > f; echo on`)).toEqual(refusal(limit));
      expect(await read('f')).toBe('old\n');
    });

    test('a script has at most 256 KiB', async () => {
      const script = 'echo ran #'.padEnd(256 * 1024, '.');
      await user.writeFile(`${user.home}/s`, script);
      expect(await run('sh s')).toEqual(printed('ran\n'));
      expect(await run('echo >> s; sh s')).toEqual(
        failed(1, 'sh: The limit limits.scriptBytes (262144) was exceeded.'),
      );
    });

    test('a file that would grow too large stays as it was', async () => {
      await user.writeFile(`${user.home}/big`, Buffer.alloc(2_500_000, 0x81));
      const tooLarge = 'f: File too large. The limit limits.fileBytes (4000000) was exceeded.';
      expect(await run('echo old > f; cat big big > f')).toEqual(failed(1, `cat: ${tooLarge}`));
      expect(await read('f')).toBe('old\n');
      expect(await run('cat big > f; cat big >> f')).toEqual(failed(1, `ZFILE: ${tooLarge}`));
    });

    test('output is cut with a notice, and the command still finishes', async () => {
      expect(await run('tee copy; cat no', { stdin: 'x'.repeat(100_001) })).toEqual({
        exitCode: 1,
        stdout: 'x'.repeat(100_000),
        stderr:
          'cat: no: No such file or directory\n' +
          'ZFILE: output was cut at 100000 bytes (limits.outputBytes); redirect it to a file with > to keep it all\n',
      });
      expect(await read('copy')).toHaveLength(100_001);
    });
  });

  describe('zsandbox zfile', () => {
    test("prints the display and exits with the command's code", async () => {
      const { code, stdout } = await sandbox.cli(['zfile', 'ZFILE /usr/local/test; exit 5'], { user });
      expect([code, ...stdout.split('\n').slice(2)]).toEqual([5, 'Hello, World!', 'END OF DISPLAY+', '']);
    });

    test('shows progress for a job, and can act as a filter', async () => {
      expect(
        await sandbox.cli(['zfile', '--raw', '--stdin', '--queue', 'tr a-z A-Z'], { user, input: 'up\n' }),
      ).toEqual({
        code: 0,
        stdout: 'UP\n',
        stderr: expect.stringMatching(/^Job \w+ queued\n/),
      });
    });

    test.each([
      ['exit', 1],
      ['exit 3', 3],
    ])('without a command, reads commands up to %s', async (last, code) => {
      const input = `cd /etc\r\n\npwd\ncat no\n${last}\npwd\n`;
      expect(await sandbox.cli(['zfile', '--raw'], { user, input })).toEqual({
        code,
        stdout: '/etc\n',
        stderr: 'cat: no: No such file or directory\n',
      });
    });
  });
});
