import { readFile } from 'node:fs/promises';
import { codeOf, StartupError } from '../errors';
import { decodeSavedText } from './saved-text';
import { parseConfig, type Config } from './schema';

/** Reads a YAML or JSON file. Without one, every setting has its default. */
export async function loadConfig(file: string | undefined): Promise<Config> {
  if (file === undefined) return parseConfig({});
  const bytes = await readFile(file).catch((error: unknown) => {
    throw new StartupError(`Cannot read the configuration ${file} (${String(codeOf(error))}). Check --config.`);
  });
  const text = decodeSavedText(bytes);
  if (text === undefined) throw new StartupError(`${file}: the text is neither UTF-8 nor UTF-16. Save it as UTF-8.`);

  // Most starts have no file, and need not load the parser.
  const { readConfigText } = await import('./text');
  return readConfigText(text, file);
}
