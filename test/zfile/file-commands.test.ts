import { inBothModes, run, temporaryDirectory } from '../support';

// Names are in lower case, so that EBCDIC and ASCII put them in the same order.
const TREE = [
  'mkdir -p d/sub/deep e',
  'echo one >a',
  'echo two lines >b',
  'echo inner >d/c',
  'echo >d/sub/.hidden',
  'cat a b >d/sub/f',
  'ln -s a la',
  'ln -s d ld',
  'ln -s nowhere lost',
  'chmod 750 b',
].join('; ');

const SCRIPTS = [
  'cat a missing - b <d/c',
  'echo -n x; echo y   z; echo',
  'head -n 1 a d/sub/f; tail -n 1 d/sub/f b; tail -c +3 a; tail -c 3 b; tail -n 0 a; tail -n +2 d/sub/f',
  'grep -n o a b d/c; grep -lf a a b d/sub/f; grep -c two a b; grep -hs one missing a',
  "echo 's/o/0/w changed' >s; sed -f s -e '1r d/c' -e '$=' a b; cat changed",
  'sed -n p missing a',
  'echo t | tee x y; echo u | tee -a x missing/z; cat x y',
  'echo a b | xargs -n 1 cat; echo missing | xargs cat',
  'echo a | xargs no-such-command',
  'ls; ls -A d/sub; ls -ar d; ls -F; ls -dp d a; ls ld; ls -S a b',
  'ls d b e a; ls -R d',
  'mkdir -m 700 m; mkdir -p -m u=rwx,g=rx,o= p/q/../r d; mkdir d a/x',
  'mkdir -p x/y/z; rmdir -p x/y/z; rmdir e d a',
  'chmod u+x,go-r a; chmod -w b; chmod -R g+w,o=X d',
  'chmod 4755 la missing',
  'cp a b e; cp b new; cp la plain; cp -P la link; cp a b; cat b e/b',
  'cp -R d copy; cp -R d e; cp -R d/. flat; cp -R ld linked; cp -RH ld followed',
  'chmod 666 a; cp -p a kept; cp a masked',
  'cp /dev/null a; cp d x',
  'cp a a',
  'cp a b missing',
  'mv a renamed; mv b la d; mv d/sub e/; mv -f renamed d/c; cat d/c',
  'mv d d/sub',
  'ln a hard; ln a b e; ln -s ../a d/up; echo more >>hard; cat d/up; ln a b',
  'ln -f a b; ln -sf b la; cat la; ln -f missing a',
  'ln -sf a a; ln -f b b',
  'rm a ld lost; rm -f missing; rm -d e; rm d',
  'rm -r d ld missing',
  'rm -rf . d/sub/..',
];

/** The order of find's output is the file system's own. */
const SEARCHES = [
  'find',
  'find d/ a -type f',
  "find . -name 'l*' -o -iname '[A-B]'",
  'find . -name sub -prune -o ! -type d -print',
  "find . -path './d/*' -a \\( -empty -o -size +9c -type f \\)",
  'find . -mindepth 2 -maxdepth 2',
  'find . -type f -perm -u+x -o -perm 644 -links 1 -size 1 -mtime -1',
  'find -L . -name c; find -H ld -name c; find ld',
  'find . -type f -exec grep -q one {} \\; -exec echo found:{} \\;',
  'find d -type f -exec cat {} +',
  'find . -type f -print0 | xargs -0 grep -l one',
  'find d -depth -exec rm -d {} \\; ; find missing .',
];

/** Modes, names and link targets, and for a file its link count and size. */
function describeTree(listing) {
  const row = /^(\S{10})\S* +(\d+) +\S+ +\S+ +(\d+) \w{3} [ \d]\d [\d:]{5} (.*)$/gm;
  return listing
    .replace(/^total \d+\n/gm, '')
    .replace(row, (_, mode, links, size, name) =>
      (mode[0] === '-' ? [mode, links, size, name] : [mode, name]).join(' '),
    );
}

async function outcomeOf(script, execute) {
  const { exitCode, stdout, stderr } = await execute(`${TREE}; ${script}`);
  return { exitCode, stdout, complains: stderr !== '', tree: describeTree((await execute('ls -lAR')).stdout) };
}

const gnuOutcomes = new Map();

function gnuOutcome(script) {
  const options = { cwd: temporaryDirectory(), env: { LC_ALL: 'C' } };
  const execute = (line) =>
    run('dash', ['-c', `umask 022; ${line}`], options).then((r) => ({ ...r, exitCode: r.code }));
  if (!gnuOutcomes.has(script)) gnuOutcomes.set(script, outcomeOf(script, execute));
  return gnuOutcomes.get(script);
}

const users = ['ALICE', 'BOB'].map((userid) => ({
  userid,
  password: 'secret',
  groups: [userid === 'BOB' ? 'OPS' : 'DEV'],
}));

inBothModes({ config: { users } }, (sandbox) => {
  let alice;
  let bob;
  let here;
  let directories = 0;
  const ok = async (user, line) => {
    const { exitCode, stdout, stderr } = await user.zfile(line);
    expect({ exitCode, stderr }).toEqual({ exitCode: 0, stderr: '' });
    return stdout;
  };
  const refusal = async (user, line) => {
    const { exitCode, stderr } = await user.zfile(line);
    expect(exitCode).not.toBe(0);
    return stderr;
  };

  beforeEach(async () => {
    [alice, bob] = users.map(({ userid, password }) => sandbox.as(userid, password));
    here = `${alice.home}/test${++directories}`;
    await ok(alice, `mkdir ${here}; cd ${here}`);
  });

  test.each(SCRIPTS)('as with the GNU tools: %s', async (script) => {
    expect(await outcomeOf(script, (line) => alice.zfile(line))).toEqual(await gnuOutcome(script));
  });

  test.each(SEARCHES)('as with GNU find: %s', async (script) => {
    const inAnyOrder = (outcome) => ({ ...outcome, stdout: outcome.stdout.split('\n').sort() });
    expect(inAnyOrder(await outcomeOf(script, (line) => alice.zfile(line)))).toEqual(
      inAnyOrder(await gnuOutcome(script)),
    );
  });

  test("du gives IBM's example", async () => {
    await ok(alice, 'mkdir -p java/adbi/java/jar');
    await alice.writeFile(`${here}/java/adbi/java/jar/a.jar`, Buffer.alloc(6016 * 512));
    expect(await ok(alice, 'du java')).toBe(
      '6024\tjava/adbi/java/jar\n6032\tjava/adbi/java\n6040\tjava/adbi\n6048\tjava\n',
    );
  });

  test('du adds up siblings and counts a file with two names once', async () => {
    await ok(alice, 'mkdir x y; echo >x/a; ln x/a y/b; echo >y/c');
    expect(await ok(alice, 'du -a')).toBe('8\t./x/a\n16\t./x\n8\t./y/c\n16\t./y\n40\t.\n');
    expect(await ok(alice, 'du -sk y x/a')).toBe('12\ty\n');
  });

  test('ls sorts in EBCDIC order', async () => {
    expect(await ok(alice, 'mkdir 1 A a; ls')).toBe('a\nA\n1\n');
  });

  test('ls and find follow the sandbox clock', async () => {
    await ok(alice, 'echo old >a');
    await sandbox.advanceClock(200 * 86_400);
    await ok(alice, 'echo quite a lot >b');
    expect((await ok(alice, 'ls -lt')).split('\n')).toEqual([
      'total 16',
      expect.stringMatching(/^-rw-r--r-- 1 ALICE DEV 12 \w{3} [ \d]\d \d\d:\d\d b$/),
      expect.stringMatching(/^-rw-r--r-- 1 ALICE DEV {2}4 \w{3} [ \d]\d {2}\d{4} a$/),
      '',
    ]);
    expect(await ok(alice, 'find a b -mtime 200; find a b -newer a -mmin -5')).toBe('a\nb\n');
  });

  test('tail reads a large file from its end', async () => {
    await alice.writeFile(`${here}/big`, Array.from({ length: 300_000 }, (_, index) => `${index}\n`).join(''));
    expect(await ok(alice, 'tail -2 big; tail -c 3 big; tail -n 0 big')).toBe('299998\n299999\n99\n');
  });

  test('grep and sed search very long lines, which a worker thread takes over', async () => {
    const long = 'ab '.repeat(30_000);
    await alice.writeFile(`${here}/long`, `${long}end\n${long}\nshort\n`);
    expect(await ok(alice, "grep -c 'b.e[a-z]*$' long")).toBe('1\n');
    expect(await ok(alice, "sed -E '/ e+nd/d; s/(a)(b)|x*/\\2\\1/g' long")).toBe(`${'ba '.repeat(30_000)}\nshort\n`);
    expect(await refusal(alice, "grep -E 'a.{1000}c' long")).toContain('too large to search');
  });

  test('a loop of links is reported, not followed for ever', async () => {
    await ok(alice, 'mkdir d; ln -s .. d/up');
    for (const line of ['find -L .', 'ls -RL', 'du -L'])
      expect(await refusal(alice, line)).toContain('Too many levels');
  });

  test("another user's files are as closed to the commands as to REST", async () => {
    await ok(alice, 'echo private >secret; chmod 600 secret; mkdir -m 700 closed; echo >closed/x');
    await ok(bob, `cd ${here}`);
    await expect(bob.readText(`${here}/secret`)).rejects.toThrow('Permission denied');
    await expect(bob.writeFile(`${here}/new`, 'text')).rejects.toThrow('Permission denied');
    const readers = ['cat', 'head', 'tail', 'hex', 'grep p', 'sed p', 'grep -f', 'sed -f'].map(
      (name) => `${name} secret`,
    );
    const walkers = ['ls closed', 'du closed', 'find closed', 'cp -R closed /tmp', 'cp secret /tmp'];
    const writers = ['mkdir new', 'tee new', "sed 'w new'", 'ln -s a new', 'cp -f /etc/hello.txt secret'];
    const removers = ['rm -f secret', 'rm -rf closed', 'rmdir closed', 'mv secret /tmp', 'ln -sf a secret'];
    for (const line of [...readers, ...walkers, ...writers, ...removers]) {
      expect([line, await refusal(bob, line)]).toEqual([line, expect.stringContaining('Permission denied')]);
    }
    for (const line of ['chmod 777 secret', 'chown BOB secret'])
      expect(await refusal(bob, line)).toContain('Operation not permitted');
    expect(await ok(alice, 'cat secret; ls')).toBe('private\nclosed\nsecret\n');
  });

  test('only a superuser gives files away', async () => {
    await ok(alice, 'mkdir d; echo >d/f; echo >outside; ln -s ../outside d/link');
    expect(await refusal(alice, 'chown bob d')).toBe('chown: d: Operation not permitted\n');
    expect(await refusal(alice, 'chown nobody d')).toBe('chown: unknown user nobody\n');
    await ok(sandbox.admin, `cd ${here}; chown -R bob:ops d; chown 4242 d/f`);
    expect(await ok(alice, 'find . -user BOB -group OPS; find . -nouser')).toBe('./d\n./d/link\n./d/f\n');
  });

  test('rm -r removes what it may and names the rest', async () => {
    await ok(alice, 'mkdir -p d/kept d/other; echo >d/kept/f; echo >d/other/g; chmod 555 d/kept');
    expect(await refusal(alice, 'rm -r d')).toBe('rm: d/kept/f: Permission denied\n');
    expect(await ok(alice, 'find d')).toBe('d\nd/kept\nd/kept/f\n');
  });

  test('cp -f replaces a file that cannot be written', async () => {
    await ok(alice, 'echo new >a; echo old >b; chmod 444 b');
    expect(await refusal(alice, 'cp a b')).toBe('cp: b: Permission denied\n');
    expect(await ok(alice, 'cp -f a b; cat b')).toBe('new\n');
  });

  test('an empty operand is no path, least of all the current directory', async () => {
    await ok(alice, 'echo >a');
    for (const name of ['rm -r', 'chmod -R 0', 'ls', 'mkdir -p', 'cp a']) {
      expect(await refusal(alice, `${name} ''`)).toContain('No such file');
    }
  });

  test('an MFS hides a directory from ZFILE and REST until it is unmounted', async () => {
    await ok(alice, 'mkdir m; echo under >m/a');
    expect(await refusal(alice, 'mount -t MFS m')).toContain('Operation not permitted');
    expect(await refusal(sandbox.admin, `mount -t FFS ${here}/m`)).toContain('type FFS are not emulated');
    await ok(sandbox.admin, `mount -t mfs SCRATCH ${here}/m`);
    expect(await ok(alice, 'mount')).toBe(`OMVS.SY1.ROOT on / type TFS\nSCRATCH on ${here}/m type MFS\n`);
    await alice.writeFile(`${here}/m/b`, 'over\n');
    expect(await ok(alice, 'ls m; find . -xdev; du -x')).toBe('b\n.\n./m\n8\t.\n');
    expect(await refusal(alice, 'ln -f /etc/hello.txt m/b')).toContain('m/b: Improper link');
    expect(await ok(alice, 'cat m/b')).toBe('over\n');
    expect(await refusal(alice, 'rm -r m')).toBe('rm: m: Resource busy\n');
    await ok(sandbox.admin, `umount ${here}/m`);
    expect(await ok(alice, 'cat m/*')).toBe('under\n');
  });

  test.each([
    ['find . -name', '-name is incomplete'],
    ['find . -atime 1', '-atime is not supported'],
    ['find . \\( -print', 'unmatched ('],
    ['find . -size big', 'not a number'],
    ['find . -exec echo', '-exec is incomplete'],
    ['chmod 999 .', 'invalid mode "999"'],
    ['rm', 'missing operand'],
    ['tail -f a', 'unknown option -f'],
  ])('%s is answered with the syntax', async (line, message) => {
    const stderr = await refusal(alice, line);
    expect(stderr).toContain(message);
    expect(stderr).toContain(`usage: ZFILE ${line.split(' ')[0]}`);
  });
});
