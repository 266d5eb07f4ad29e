import { once } from 'node:events';
import { createServer } from 'node:http';
import { eventually } from '../../../test/support/processes';
import { Replicas } from '../src/proxy/replicas';

test('a replica that accepts connections but does not answer is tried last until it answers again', async () => {
  let paused = true;
  const servers = [createServer((_req, res) => paused || res.end()), createServer((_req, res) => res.end())];
  await Promise.all(servers.map((server) => once(server.listen(0, '127.0.0.1'), 'listening')));
  const ports = servers.map((server) => server.address().port);
  const replicas = new Replicas(ports.map((port) => new URL(`http://127.0.0.1:${port}`)));
  const getsRequests = async () =>
    [await replicas.inTurn(), await replicas.inTurn()].some(([{ port }]) => port === ports[0]);
  try {
    expect(await getsRequests()).toBe(true);
    await eventually(async () => !(await getsRequests()));
    paused = false;
    await eventually(getsRequests);
  } finally {
    servers.forEach((server) => server.close().closeAllConnections());
  }
});
