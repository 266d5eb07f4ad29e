export function requests(files) {
  test("IBM's examples", async () => {
    const { root } = files;
    await root.write('/tmp/file');
    await root.run('/tmp/file', { request: 'chtag', action: 'set', codeset: 'ISO8859-1' });
    expect((await root.send('/tmp/file', { request: 'chtag', action: 'list' })).text).toBe(
      '{"stdout":["m ISO8859-1   T=off /tmp/file"]}',
    );
    expect(await root.run('/etc/inetd.conf', { request: 'extattr' })).toEqual([
      '/etc/inetd.conf',
      'APF authorized = NO',
      'Program controlled = NO',
      'Shared address space = YES',
      'Shared library=NO',
    ]);
    await root.run('/etc/inetd.conf', { request: 'chmod', mode: '777' });
    expect(await root.run('/etc/inetd.conf', { request: 'getfacl' })).toEqual([
      '#file:  /etc/inetd.conf',
      '#owner: IBMUSER',
      '#group: SYS1',
      'user::rwx',
      'group::rwx',
      'other::rwx',
    ]);
    const headers = { 'Content-Type': 'application/json; charset=UTF-8' };
    const moved = await root.send('/etc/inetd.conf.bak', { request: 'move', from: '/etc/inetd.conf' }, headers);
    expect([moved.status, moved.text, await root.names('/etc', { name: 'inetd*' })]).toEqual([
      200,
      '',
      ['inetd.conf.bak'],
    ]);
  });

  test('a failed command is reported with its command line', async () => {
    const path = files.alice.path('none');
    expect(await files.alice.send(path, { request: 'chtag', action: 'list' })).toMatchObject({
      status: 500,
      json: {
        category: 1,
        rc: 8,
        reason: 9,
        details: [
          `/bin/chtag -p ${path}`,
          `chtag: FSUM6180 file "${path}": EDC5129I No such file or directory. (errno2=0x053B006C)`,
        ],
      },
    });
  });

  test('a malformed body or a forbidden combination is a 400 that names the field', async () => {
    const { alice } = files;
    await alice.make('f');
    const dataSet = { request: 'copy', 'from-dataset': { dsn: 'A.B' } };
    const cases = [
      [[], 'JSON object'],
      [{}, 'request must be one of'],
      [{ request: 'toString' }, 'request must be one of'],
      [{ request: 'chmod' }, 'mode: is required'],
      [{ request: 'chmod', mode: 755 }, 'mode'],
      [{ request: 'chmod', mode: '755', links: 'change' }, 'links'],
      [{ request: 'chmod', mode: '755', recursive: 'yes' }, 'recursive'],
      [{ request: 'chown', group: 'DEV' }, 'owner: is required'],
      [{ request: 'chtag' }, 'action'],
      [{ request: 'chtag', action: 'list', type: 'text' }, 'type can be specified only'],
      [{ request: 'chtag', action: 'remove', codeset: '819' }, 'codeset can be specified only'],
      [{ request: 'copy' }, 'from or from-dataset is required'],
      [{ request: 'copy', from: 'relative' }, 'from: must start with a slash'],
      [{ request: 'copy', 'from-dataset': { member: 'M' } }, 'from-dataset.dsn: is required'],
      [{ request: 'copy', 'from-dataset': { dsn: 'A.B', type: 'record' } }, 'from-dataset.type'],
      ...Object.entries({ from: '/tmp', overwrite: true, recursive: false, links: 'none', preserve: 'all' }).map(
        ([name, value]) => [{ ...dataSet, [name]: value }, `${name} cannot be specified with from-dataset`],
      ),
      [{ request: 'extattr', set: 'F' }, 'set: must be one or more'],
      [{ request: 'getfacl', type: 'every' }, 'type'],
      [{ request: 'move' }, 'from: is required'],
      [{ ...dataSet, request: 'move' }, 'from-dataset'],
      [{ request: 'link', from: 'f' }, 'type'],
      [{ request: 'setfacl', abort: true }, 'one of delete-type'],
      ...['set', 'modify', 'delete'].map((name) => [
        { request: 'setfacl', 'delete-type': 'every', [name]: 'u:0:7' },
        `${name} cannot`,
      ]),
      ...['modify', 'delete'].map((name) => [
        { request: 'setfacl', set: 'u::7,g::7,o::7', [name]: 'u:0:7' },
        `${name} cannot`,
      ]),
    ];
    for (const [body, problem] of cases) {
      expect(await alice.send('f', body)).toMatchObject({
        status: 400,
        json: { message: expect.stringContaining(problem) },
      });
    }
    expect((await alice.send('f', dataSet, { 'X-IBM-BPXK-AUTOCVT': 'maybe' })).status).toBe(400);
    expect([await alice.read('f'), await alice.modes('f')]).toEqual(['f', ['-rw-r--r--']]);
  });
}
