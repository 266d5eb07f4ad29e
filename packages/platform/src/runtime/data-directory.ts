import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, open, readFile, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { codeOf, StartupError } from '../errors';
import { checkFormat, FORMAT_VERSION } from './format';

function formatIn(stamp: string): unknown {
  try {
    return (JSON.parse(stamp) as { format?: unknown }).format;
  } catch {
    return undefined;
  }
}

/** Node's own recursive mkdir never ends where a parent exists but takes no entries, as under /proc. */
async function makeDirectory(path: string): Promise<void> {
  if (!existsSync(dirname(path)) && dirname(path) !== path) await makeDirectory(dirname(path));
  await mkdir(path, 0o700).catch((error: unknown) => {
    if (!existsSync(path)) throw error;
  });
}

/** Creates and stamps the directory if it is new. Refuses one that cannot be written, or is of a newer format. */
export async function prepareDataDirectory(directory: string): Promise<void> {
  const stampFile = join(directory, 'format.json');
  const stamp = await readFile(stampFile, 'utf8').catch(() => undefined);
  if (stamp !== undefined) checkFormat(formatIn(stamp), `The data directory ${directory}`);
  const draft = `${stampFile}.${randomUUID()}`;
  try {
    await makeDirectory(directory);
    // Creating the draft proves that the directory can be written, even when it is stamped already.
    const file = await open(draft, 'wx');
    try {
      if (stamp === undefined) await file.writeFile(`{"format":${FORMAT_VERSION}}\n`).then(() => file.sync());
    } finally {
      await file.close();
    }
    await (stamp === undefined ? rename(draft, stampFile) : rm(draft));
  } catch (error) {
    throw new StartupError(
      `Cannot write to the data directory ${directory} (${String(codeOf(error))}). Mend its permissions, or name another with --data-dir.`,
    );
  }
}
