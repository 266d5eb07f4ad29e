import { readFile } from 'node:fs/promises';
import type { RequestHandler } from 'express';
import { builtFile } from '@zsandbox/platform/assets';
import { rawTarget } from '@zsandbox/platform/http';
import { codePage } from '@zsandbox/shared/codepages';

const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
  "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

const OFFERED_PAGES = [
  ...[1047, 37, 273, 277, 278, 280, 284, 285, 297, 500, 870, 871, 875, 1025, 1026],
  ...[1140, 1141, 1142, 1143, 1144, 1145, 1146, 1147, 1148, 1149, 930, 939, 1399, 819, 923, 1252, 1208],
];

/** The hex view needs the character of each byte, which single-byte pages have. */
function describeCodePages(): Promise<string> {
  const pages = OFFERED_PAGES.map((ccsid) => codePage(String(ccsid)));
  return Promise.resolve(JSON.stringify(pages.map(({ name, characters }) => ({ name, characters }))));
}

const built = (name: string) => (): Promise<Buffer> => readFile(builtFile(`web/${name}`));

const ASSETS = new Map([
  ['/', { type: 'text/html', load: built('index.html') }],
  ['/console.js', { type: 'text/javascript', load: built('console.js') }],
  ['/console.css', { type: 'text/css', load: built('console.css') }],
  ['/icon.svg', { type: 'image/svg+xml', load: built('icon.svg') }],
  ['/code-pages.json', { type: 'application/json', load: describeCodePages }],
]);

export const CONSOLE_PATHS = [...ASSETS.keys()];

/** The web console's own files. They hold no state, so they need no sign-in. */
export const webConsole: RequestHandler = (req, res, next) => {
  const asset = req.method === 'GET' || req.method === 'HEAD' ? ASSETS.get(rawTarget(req).path) : undefined;
  if (!asset) return next();
  return asset.load().then((body) => {
    res.setHeader('Content-Type', `${asset.type}; charset=UTF-8`);
    res.setHeader('Content-Security-Policy', POLICY).setHeader('Referrer-Policy', 'no-referrer').end(body);
  });
};
