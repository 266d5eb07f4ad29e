// The plain Node way of doing each job. Usage: baselines.cjs KIND PORT [ARGUMENT]
const [kind, port, argument] = process.argv.slice(2);

const withExpress = (mount) => {
  const express = require('express');
  const app = express();
  mount(app, express);
  return app;
};

const SERVERS = {
  bare: () => withExpress((app) => app.get('/readyz', (_req, res) => res.end())),
  static: () => withExpress((app, express) => app.use(express.static(argument))),
  echo: () => withExpress((app, express) => app.put('/', express.json(), (req, res) => res.json(req.body))),
  memory: () =>
    withExpress((app) => {
      const text = 'x'.repeat(4096);
      app.get('/', (_req, res) => res.type('text').send(text));
    }),
  durable: () =>
    withExpress((app, express) => {
      const { rename, writeFile } = require('node:fs/promises');
      let drafts = 0;
      app.put('/:name', express.raw({ type: () => true }), async (req, res) => {
        const draft = `${argument}/draft-${drafts++}`;
        await writeFile(draft, req.body, { flush: true });
        await rename(draft, `${argument}/${req.params.name}`);
        res.status(204).end();
      });
    }),
  proxy() {
    const http = require('node:http');
    const agent = new http.Agent({ keepAlive: true });
    return http.createServer((req, res) => {
      const options = {
        host: '127.0.0.1',
        port: argument,
        path: req.url,
        method: req.method,
        headers: req.headers,
        agent,
      };
      const upstream = http.request(options, (answer) => answer.pipe(res.writeHead(answer.statusCode, answer.headers)));
      req.pipe(upstream.on('error', () => res.destroy()));
    });
  },
};

SERVERS[kind]().listen(port, '127.0.0.1');
