import { inBothModes } from '../support';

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

  test('cp -f never removes its own source', async () => {
    await ok(alice, 'echo only >a; chmod 444 a; ln -s a link');
    for (const line of ['cp -f a a', 'cp -f link a']) expect(await refusal(alice, line)).toMatch(/same file/);
    expect(await ok(alice, 'cat a')).toBe('only\n');
  });

  test('cp -R copies what it may and names the rest', async () => {
    await ok(alice, 'mkdir -p d/closed; echo >d/a; echo >d/closed/f; echo >d/z; chmod 0 d/a d/closed');
    const complaints = (await refusal(alice, 'cp -R d copy')).trim().split('\n');
    expect(complaints.sort()).toEqual(['cp: d/a: Permission denied', 'cp: d/closed: Permission denied']);
    expect(await ok(alice, 'ls copy')).toBe('closed\nz\n');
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
