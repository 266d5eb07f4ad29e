import { copyFileSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import {
  AMQP_URL,
  describeWith,
  dropNamespace,
  eventually,
  freePort,
  randomNamespace,
  REDIS_URL,
  ROOT,
  run,
  send,
  ServerProcess,
  temporaryDirectory,
  ZOWE_BIN,
} from '../support';

const STARTS_A_SANDBOX = /\bmake (run|up)\b/;

/** A directory that looks like a built checkout, where a page's commands can leave their files. */
function checkout() {
  const directory = temporaryDirectory();
  for (const entry of readdirSync(ROOT, { withFileTypes: true })) {
    if (/^(\.|zowe\.config)/.test(entry.name)) continue;
    // Zowe will not upload through a symbolic link.
    (entry.isFile() ? copyFileSync : symlinkSync)(join(ROOT, entry.name), join(directory, entry.name));
  }
  return directory;
}

/** Changes only what lets a page run beside other tests: free ports, loopback, no Docker, no rebuild, and short load tests. */
function adapt(script, { PORT, HTTP_PORT }) {
  return script
    .replaceAll('10443', PORT)
    .replaceAll('10480', HTTP_PORT)
    .replaceAll('0.0.0.0', '127.0.0.1')
    .replace('make up', REDIS_URL ? 'make cluster' : 'make run')
    .replace('make ', 'make --assume-old=dist/.built ')
    .replace(/ --duration \d+/g, '')
    .replaceAll('load tso', 'load tso --duration 3 --hold 1');
}

/** Runs a page's `sh` blocks: one that starts a sandbox in a terminal of its own, and those after it in another. */
async function paste(page) {
  const cwd = checkout();
  const [PORT, HTTP_PORT, NAMESPACE] = [await freePort(), await freePort(), randomNamespace()];
  const httpUrl = `http://127.0.0.1:${HTTP_PORT}`;
  const env = {
    PORT,
    HTTP_PORT,
    NAMESPACE,
    REDIS_URL,
    AMQP_URL,
    ZSANDBOX_URL: httpUrl,
    ZOWE_CLI_HOME: join(cwd, '.zowe'),
    FORCE_COLOR: '0',
    PATH: ZOWE_BIN + delimiter + process.env.PATH,
  };
  const blocks = [...readFileSync(join(ROOT, page), 'utf8').matchAll(/```sh\n([^]*?)```/g)].map(([, block]) => block);
  const starts = blocks.flatMap((block, index) => (STARTS_A_SANDBOX.test(block) ? [index] : []));
  let [output, exported] = ['', ''];
  for (const [turn, start] of starts.entries()) {
    const server = new ServerProcess('bash', ['-ec', adapt(blocks[start], env)], env, { cwd, detached: true });
    try {
      await server.start().until(async () => (await send(httpUrl, 'GET', '/readyz')).status === 200);
      const typed = blocks.slice(start + 1, starts[turn + 1]).join('');
      const script = adapt(exported + typed, env);
      // The second terminal stays open while the first starts another sandbox.
      exported += (typed.match(/^export .*\n/gm) ?? []).join('');
      const { code, stdout, stderr } = await run('bash', ['-ec', script], { cwd, env });
      if (code !== 0) throw new Error(`${page} fails with ${code}:\n${stdout}${stderr}`);
      output += stdout;
    } finally {
      if (server.running) process.kill(-server.child.pid, 'SIGKILL');
      await eventually(() => !server.running);
      if (REDIS_URL) await dropNamespace(NAMESPACE);
    }
  }
  return output;
}

describeWith('curl')('the commands work as pasted', () => {
  test.each([
    ['README.md', /successfully connected[^]*MIT LICENSE[^]*TIME-\d\d:[^]*\nhello\n$/],
    ['docs/guides/staging.md', /1003,warehouse[^]*OVERTIME=1\.5[^]*PAY RUN FOR MARCH ENDED[^]*1003,warehouse/],
    ['docs/guides/load-test.md', /maxStateful [^]*PASS[^]*reason 22[^]*PASS[^]*reason 31[^]*PASS/],
    ['docs/guides/team-sandbox.md', /TIME-\d\d:[^]*refused, as planned/],
  ])('%s', async (page, expected) => expect(await paste(page)).toMatch(expected));
});
