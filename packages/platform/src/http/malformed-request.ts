import { STATUS_CODES, type ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { codeOf } from '../errors';

/** How long a client may go on sending the body of a request whose target was refused. */
const LINGER_MS = 5000;
const BAD_TARGET = 'HPE_INVALID_URL';

const REFUSALS: Record<string, [status: number, message: string]> = {
  [BAD_TARGET]: [400, 'The URL holds a character that must be percent-encoded, such as one beyond ASCII.'],
  HPE_HEADER_OVERFLOW: [431, 'The URL and headers are too long.'],
  ERR_HTTP_REQUEST_TIMEOUT: [408, 'The request took too long to arrive.'],
};

/** Answers what Node's parser rejects before any route sees it. Node's own answers have no body. */
export function refuseMalformedRequest(error: Error, socket: Duplex & { _httpMessage?: ServerResponse | null }): void {
  const code = String(codeOf(error));
  // The parser repeats its error for each further chunk.
  if (code === BAD_TARGET && socket.writableEnded) return;
  if (!socket.writable || socket._httpMessage?.headersSent) return void socket.destroy();

  const [status, message] = REFUSALS[code] ?? [400, 'The request is not well-formed HTTP.'];
  const body = JSON.stringify({ error: 'bad-request', message });
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    'Connection: close',
    'Content-Type: application/json; charset=UTF-8',
    `Content-Length: ${body.length}`,
  ];
  socket.end(`${head.join('\r\n')}\r\n\r\n${body}`);
  // Zowe sends such a target for a name like é.txt, and hangs if its upload is cut off before it has read the answer.
  if (code === BAD_TARGET) setTimeout(() => socket.destroy(), LINGER_MS).unref();
  else socket.destroy();
}
