import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { describeWith, eventually, inBothModes, send, TOOLS } from '../support';

const MARKUP = '<img src=x onerror=alert(1)>';
const OFFLINE = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];

describeWith('chromium')('the web console', () => {
  let browser;
  beforeAll(async () => (browser = await chromium.launch({ executablePath: TOOLS.chromium, args: OFFLINE })));
  afterAll(() => browser.close());

  inBothModes({}, (sandbox) => {
    let page, problems, questions, agrees;

    const button = (name) => page.getByRole('button', { name, exact: true });
    const see = (text) => page.getByText(text).first().waitFor();
    const type = (text) => page.keyboard.type(`${text}\n`);

    const upload = (name, text) =>
      page.locator('input[type=file]').setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });

    async function go(name) {
      await page.getByRole('link', { name }).press('Enter');
      await page.getByRole('heading', { name, level: 1 }).waitFor();
    }

    /** Set SCREENSHOTS to a directory to get a picture of each view. */
    async function photograph(name) {
      if (!process.env.SCREENSHOTS) return;
      mkdirSync(process.env.SCREENSHOTS, { recursive: true });
      await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
    }

    async function signIn({ userid, password }) {
      await page.getByLabel('User id').fill(userid);
      await page.getByLabel('Password').fill(password);
      await page.keyboard.press('Enter');
    }

    async function openAs(user) {
      await signIn(user);
      await button('Sign out').waitFor();
      return user;
    }

    beforeEach(async () => {
      [problems, questions, agrees] = [[], [], true];
      page = await browser.newPage({ viewport: { width: 1280, height: 720 }, ignoreHTTPSErrors: true });
      page.on('pageerror', (error) => problems.push(error.message));
      page.on('console', (message) => /Content Security|Trusted/.test(message.text()) && problems.push(message.text()));
      page.on(
        'request',
        (request) => request.url().includes(sandbox.url) || problems.push(`outside request: ${request.url()}`),
      );
      page.on('dialog', (dialog) => {
        (dialog.type() === 'alert' ? problems : questions).push(dialog.message());
        return agrees ? dialog.accept() : dialog.dismiss();
      });
      await page.goto(sandbox.url);
    });

    afterEach(async () => {
      await page.close();
      expect(problems).toEqual([]);
    });

    test('is served under a strict policy, refuses a wrong password, and hides what is for administrators', async () => {
      const policy = (await send(sandbox.httpUrl, 'GET', '/')).headers['content-security-policy'];
      expect(policy).toContain("default-src 'none'; script-src 'self'; style-src 'self'");
      const user = await sandbox.addUser();
      await signIn({ ...user, password: 'wrong' });
      await see('The user id or password is wrong.');
      await photograph('sign-in');
      await openAs(user);
      expect(await page.getByRole('link').allTextContents()).toEqual([
        'Terminal',
        'Files',
        'Data sets',
        'Sessions',
        'Jobs',
        'Journal',
      ]);
      await button('TSO').click();
      await type('TIME');
      await see(/TIME-\d\d:\d\d/);
      await button('Sign out').click();
      await page.getByLabel('Password').waitFor();
      expect((await user.get('/sandbox/v1/tso/sessions')).json.sessions).toEqual([]);
    });

    test('the terminal runs ZFILE and TSO by keyboard, and shows output as text', async () => {
      await openAs(sandbox.admin);
      await type("grep -v '^#' /etc/inetd.conf | sort | dd conv=ucase");
      await see('OTELNET');
      await button('TSO').press('Enter');
      await type('TIME');
      await see(/TIME-\d\d:\d\d/);
      await photograph('terminal');
      await page.keyboard.press('ArrowUp');
      expect(await page.getByLabel('TSO command').inputValue()).toBe('TIME');
      await page.getByLabel('TSO command').fill('');
      await button('ZFILE').press('Enter');
      await type(`echo '${MARKUP}' &`);
      await go('Jobs');
      await button('Output').click();
      expect(await page.getByLabel('Job output').textContent()).toContain(MARKUP);
      expect(await page.locator('main img').count()).toBe(0);
      await photograph('jobs');
    });

    test('a file is uploaded, seen as text and hex, edited with conflict detection, and downloaded', async () => {
      const user = await openAs(await sandbox.addUser());
      const path = `${user.home}/${MARKUP}.txt`;
      await go('Files');
      await upload(`${MARKUP}.txt`, '[é]\n');
      await button(`${MARKUP}.txt`).click();
      const editor = page.getByLabel('Content');
      expect(await editor.inputValue()).toBe('[é]\n');
      await button('Hex').click();
      expect(await page.getByLabel('Bytes').textContent()).toMatch(/^00000000 {2}AD51BD15 +\[é\]\.$/);
      await page.getByLabel('Code page').selectOption('IBM-037');
      await see('Ýé¨.');
      await page.getByLabel('Code page').selectOption('IBM-1047');
      await button('Text').click();

      await editor.fill('mine\n');
      await user.writeFile(path, 'theirs\n');
      await editor.press('Control+s');
      await see('Someone changed this since you opened it');
      expect(await user.readText(path)).toBe('theirs\n');
      await photograph('files');
      await button('Overwrite it').click();
      await see(/^Saved\./);
      const [download] = await Promise.all([page.waitForEvent('download'), button('Download text').click()]);
      expect(readFileSync(await download.path(), 'utf8')).toBe('mine\n');
      expect(await page.locator('main img').count()).toBe(0);

      // The listing knows nothing of this file.
      await user.writeFile(`${user.home}/late`, 'theirs\n');
      await upload('late', 'mine\n');
      await see(`Uploaded ${user.home}/late.`);
      expect(questions).toEqual([`Replace ${user.home}/late?`]);
    });

    test('an edit outlasts a slip and an expired token, and is never saved in the name of the next user', async () => {
      const user = await sandbox.addUser();
      const path = `${user.home}/draft`;
      await user.writeFile(path, 'first\n');
      await openAs(user);
      await go('Files');
      await button('draft').press('Enter');
      const editor = page.getByLabel('Content');
      const saveTooLate = async (text) => {
        await editor.fill(text);
        // The clock moves while the save is on its way, so that no other request is the first to be refused.
        await page.route('**/draft', (route) => sandbox.advanceClock(496 * 60).then(() => route.continue()), {
          times: 1,
        });
        await editor.press('Control+s');
        await see('Your sign-in has expired.');
      };
      await editor.fill('second\n');
      agrees = false;
      for (const slip of [button('Hex'), button('draft'), page.getByRole('link', { name: 'Jobs' }), button('Sign out')])
        await Promise.all([page.waitForEvent('dialog'), slip.click()]);
      expect([questions, await editor.inputValue()]).toEqual([
        Array(4).fill(`Discard your changes to ${path}?`),
        'second\n',
      ]);

      agrees = true;
      await saveTooLate('third\n');
      await type(user.password);
      await see(/^Saved\./);
      await saveTooLate('fourth\n');
      await openAs(sandbox.admin);
      expect(await user.readText(path)).toBe('third\n');
    });

    test('a member is opened and saved, unless a line would be cut, and another is uploaded', async () => {
      const user = await sandbox.addUser();
      const library = `/zosmf/restfiles/ds/${user.userid}.SOURCE`;
      await user.post(library, { json: { dsorg: 'PO', recfm: 'FB', lrecl: 80, primary: 1, dirblk: 5 } });
      await user.put(`${library}(HELLO)`, { body: 'BEFORE\n' });
      await openAs(user);
      await go('Data sets');
      await button(`${user.userid}.SOURCE`).click();
      await button('HELLO').click();
      await page.getByLabel('Content').fill(`${'X'.repeat(80)}\n${'X'.repeat(81)}\n`);
      await button('Save').click();
      await see('Line 2 is longer than the 80 characters of a record');
      await page.getByLabel('Content').fill('AFTER\n');
      await button('Save').click();
      await see(/^Saved\./);
      await photograph('data-sets');
      expect((await user.get(`${library}(HELLO)`)).text).toBe('AFTER\n');
      await upload('new.jcl', 'NEW\n');
      await button('NEW').waitFor();
      expect(questions).toEqual([]);
    });

    test('the gauges follow the sessions, and one can be cancelled', async () => {
      const user = await sandbox.addUser({ userid: 'LOADGEN' });
      await openAs(sandbox.admin);
      await go('Sessions');
      await Promise.all(Array.from({ length: 45 }, () => user.tso('TIME', { cmdState: 'stateful' })));
      await page.getByLabel('Quotas of LOADGEN').getByText('45 / 45').waitFor();
      await photograph('sessions');
      await page.getByRole('row', { name: 'LOADGEN' }).first().getByRole('button').click();
      await page.getByLabel('Quotas of LOADGEN').getByText('44 / 45').waitFor();
      expect((await user.tso('TIME', { cmdState: 'stateful' })).status).toBe(200);
    });

    test('a fault is added, shows in the journal and is removed; a snapshot is saved and restored', async () => {
      const { admin } = sandbox;
      await openAs(admin);
      await go('Faults');
      await page.getByRole('textbox', { name: 'Path' }).fill('/zosmf/tsoApp/*');
      await page.getByLabel('Host error').selectOption('tso:26');
      await button('Add fault').click();
      await button('Remove').waitFor();
      await photograph('faults');
      expect((await admin.tso('TIME')).json.reasonCode).toBe(26);
      await button('Remove').click();
      await see('No fault is set');

      await go('Journal');
      await page.getByRole('textbox', { name: 'Status' }).fill('500');
      await page.keyboard.press('Enter');
      await eventually(async () =>
        expect(await page.locator('tbody tr').allTextContents()).toEqual([
          expect.stringContaining('/zosmf/tsoApp/v1/tso'),
        ]),
      );
      await photograph('journal');

      await admin.writeFile('/tmp/state', 'saved\n');
      await go('Snapshots');
      await page.getByLabel('Snapshot name').fill('before');
      await page.keyboard.press('Enter');
      await see('Saved before.');
      await admin.writeFile('/tmp/state', 'later\n');
      await button('Restore').click();
      await see('Restored before.');
      await photograph('snapshots');
      expect(await admin.readText('/tmp/state')).toBe('saved\n');
    });
  });
});
