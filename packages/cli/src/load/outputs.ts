import { lstat, open, rm, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { ClientError } from '../client';
import { reportPage } from './html/page';
import type { Report } from './report';
import { reportText, say } from './terminal';

export interface OutputOptions {
  json?: string | true;
  html?: string;
}

const jsonFile = ({ json }: OutputOptions): string | undefined => (json === true || json === '-' ? undefined : json);

function unwritable(file: string, error: unknown): ClientError {
  return new ClientError(`Cannot write '${file}' (${(error as NodeJS.ErrnoException).code}).`);
}

async function checkWritable(file: string): Promise<void> {
  const present = await lstat(file).catch(() => undefined);
  // The reader of a named pipe would take the trial for the whole report.
  if (present?.isFIFO()) return;
  try {
    await (await open(file, 'a')).close();
    if (!present) await rm(file);
  } catch (error) {
    throw unwritable(file, error);
  }
}

/** Before the run, so that a slip in a name does not cost its results. */
export async function checkOutputs(options: OutputOptions): Promise<void> {
  const files = [jsonFile(options), options.html].filter((file) => file !== undefined);
  if (options.html === '-') throw new ClientError('--html needs the name of a file.');
  if (new Set(files.map((file) => resolve(file))).size < files.length) {
    throw new ClientError('--json and --html name the same file.');
  }
  for (const file of files) await checkWritable(file);
}

async function save(file: string, text: string): Promise<void> {
  await writeFile(file, text).catch((error: unknown) => {
    throw unwritable(file, error);
  });
  say(`Wrote ${file}`);
}

export async function publish(report: Report, options: OutputOptions): Promise<void> {
  const [file, jsonText] = [jsonFile(options), `${JSON.stringify(report, null, 2)}\n`];
  process.stdout.write(options.json !== undefined && file === undefined ? jsonText : reportText(report));
  if (file !== undefined) await save(file, jsonText);
  if (options.html !== undefined) await save(options.html, reportPage(report));
}
