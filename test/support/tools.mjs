import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Programs that some tests need, each with the names it goes by. Debian's rabbitmq-server on the PATH is a wrapper for root. */
const TOOLS = {
  chromium: [process.env.CHROMIUM, 'chromium', 'chromium-browser', 'google-chrome'],
  curl: ['curl'],
  dash: ['dash'],
  'docker-compose': ['docker-compose'],
  ed: ['ed'],
  git: ['git'],
  // sort, sed, find, iconv and the like. Other systems have programs of those names, but not this one.
  'gnu-tools': process.platform === 'linux' ? ['dircolors'] : [],
  perl: ['perl'],
  'rabbitmq-server': ['/usr/lib/rabbitmq/bin/rabbitmq-server', 'rabbitmq-server'],
  'redis-server': ['redis-server'],
  uconv: ['uconv'],
};

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

const placesOf = (name) =>
  name.includes('/') ? [name] : process.env.PATH.split(delimiter).map((folder) => join(folder, name));

/** The path of each tool, or null. */
export function findTools() {
  const found = Object.entries(TOOLS).map(([tool, names]) => [
    tool,
    names.filter(Boolean).flatMap(placesOf).find(isExecutable) ?? null,
  ]);
  return Object.fromEntries(found);
}
