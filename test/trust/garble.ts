import fc from 'fast-check';

// Generators of changes to a valid request.

const words = (text) => fc.constantFrom(...text.trim().split(/\s+/));

const HEADER_NAMES = words(`
  X-IBM-Data-Type X-IBM-Record-Range X-IBM-Max-Items X-IBM-Lstat X-IBM-Option X-IBM-Diff-E X-IBM-BPXK-AUTOCVT
  X-IBM-Response-Timeout X-IBM-Attributes X-IBM-Dsname-Encoding X-IBM-Migrated-Recall X-IBM-Obtain-ENQ X-IBM-Release-ENQ
  X-IBM-Session-Ref X-IBM-Return-Etag X-IBM-Target-System X-IBM-Target-System-User X-IBM-Target-System-Password
  Content-Type Content-Encoding Accept Accept-Encoding Range If-Match If-None-Match Cookie Authorization Host Origin
  X-Request-Id X-Forwarded-Proto X-Zsandbox-Caller X-Zsandbox-Secret Upgrade`);

const QUERY_NAMES = words(`
  path name user group size mtime perm type depth limit filesys symlinks search research insensitive maxreturnsize dslevel
  volser start pattern fsname system proc acct rows rsize readReply tsoforcecancel userid method status replace __proto__`);

const PIECE = fc.oneof(
  words(`
    __proto__ constructor toString / .. . * ** ? % %00 %ff %2F ( ) [ ] { } \\ ' " \` $ # ; = , - + & | < > : @ -(VOL)/ /member
    0 -1 1e999 4294967296 99999999999999999999 NaN true null text binary record recursive gzip bytes= 0-1 base
    text/plain application/json ;charset= ;fileEncoding= UTF-16 IBM-939 Bearer Basic jwtToken= SY2 OWNER /tmp /dev/null`),
  fc.constantFrom('', ' ', '\t', '\0', '\r\n', 'é', 'ß', '☃', '😀', '\ud800', 'A'.repeat(300), 'é'.repeat(950)),
  fc.string({ unit: 'binary', maxLength: 3 }),
);
const TEXT = fc.array(PIECE, { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join('').slice(0, 2000));

const encoded = (text) => encodeURIComponent(text.toWellFormed());
/** Escaped in full, or only as far as a request line demands. */
const URL_TEXT = fc.oneof(
  TEXT.map(encoded),
  TEXT.map((text) => text.replace(/[^!-~]+/g, encoded)),
);
const HEADER_TEXT = TEXT.map((text) =>
  Buffer.from(text)
    .toString('latin1')
    .replace(/[^\t -~\x80-\xff]/g, ''),
);

const VALUE = fc.oneof(
  TEXT,
  TEXT,
  fc.jsonValue({ maxDepth: 2 }),
  fc.constantFrom(-1, 0.5, 2 ** 53, 1e308, { toString: 0 }),
);

/** Replaces the value at one place in the JSON, or adds to it if both are text. */
function changeField(json, choice, value) {
  const keys = Object.keys(json);
  const key = keys[choice % keys.length];
  const [old, rest] = [json[key], Math.floor(choice / keys.length)];
  if (old?.constructor === Object && rest % 4 > 0) return { ...json, [key]: changeField(old, rest >> 2, value) };
  return { ...json, [key]: typeof old === 'string' && typeof value === 'string' && rest % 2 ? old + value : value };
}

const withPath = (change) => (request) => ({ ...request, path: change(request.path) });

const HEADER = fc
  .tuple(HEADER_NAMES, HEADER_TEXT)
  .map(([name, value]) => (request) => ({ ...request, headers: { ...request.headers, [name]: value } }));
const QUERY = fc
  .tuple(QUERY_NAMES, URL_TEXT)
  .map(([name, value]) => withPath((path) => `${path}${path.includes('?') ? '&' : '?'}${name}=${value}`));
const PATH = fc
  .tuple(fc.constantFrom(/$/, /[^/=]*$/, /[^/]*(?=\/[^/]*$)/), URL_TEXT)
  .map(([part, text]) => withPath((path) => path.replace(part, (old, at) => (at > 0 ? text : old))));
const FIELD = fc.tuple(fc.noBias(fc.nat()), VALUE).map(([choice, value]) => (request) => ({
  ...request,
  json: request.json && changeField(request.json, choice, value),
}));
const BODY = fc.oneof(fc.uint8Array(), TEXT, fc.json({ maxDepth: 2 })).map((body) => (request) => ({
  ...request,
  json: undefined,
  body: Buffer.from(body),
  headers: { ...(request.json && { 'Content-Type': 'application/json' }), ...request.headers },
}));

/** Copies of the request, each with one or two things wrong. */
export function garbled(request, options) {
  const change = fc.oneof(HEADER, QUERY, PATH, BODY, { arbitrary: FIELD, weight: request.json ? 6 : 0 });
  const changes = fc.sample(fc.array(change, { minLength: 1, maxLength: 2 }), options);
  return changes.map((each) => each.reduce((changed, apply) => apply(changed), request));
}

/** Command lines: one of the verbs, then operands that are at times the given ones. */
export function commandLines(verbs, operands, options) {
  const operand = fc.oneof({ arbitrary: words(operands), weight: 4 }, TEXT);
  const line = fc.tuple(fc.constantFrom(...verbs), fc.array(operand, { maxLength: 4 }));
  return fc.sample(line, options).map((parts) => parts.flat().join(' '));
}
