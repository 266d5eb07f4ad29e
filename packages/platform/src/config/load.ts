import { readFile } from 'node:fs/promises';
import type { Document } from 'yaml';
import { codeOf, StartupError } from '../errors';
import { decodeSavedText } from './saved-text';
import { configSchema, type Config } from './schema';
import { describeIssue } from './validation';

export function parseConfig(input: unknown, source = 'The configuration'): Config {
  const result = configSchema.safeParse(input);
  if (result.success) return result.data;
  throw new StartupError(`${source}: ${describeIssue(result.error.issues[0]!)}. See docs/configuration.md.`);
}

/** Reads a YAML or JSON file. Without one, every setting has its default. */
export async function loadConfig(file: string | undefined): Promise<Config> {
  if (file === undefined) return parseConfig({});
  const bytes = await readFile(file).catch((error: unknown) => {
    throw new StartupError(`Cannot read the configuration ${file} (${String(codeOf(error))}). Check --config.`);
  });
  const text = decodeSavedText(bytes);
  if (text === undefined) throw new StartupError(`${file}: the text is neither UTF-8 nor UTF-16. Save it as UTF-8.`);

  // Most starts have no file, and need not load the parser.
  const yaml = await import('yaml');
  const document = yaml.parseDocument(text.replace(/\r\n?/g, '\n'), { merge: true });
  const [problem] = [...document.errors, ...document.warnings];
  // Only the first line of the message: the others quote the file, which holds passwords.
  if (problem)
    throw new StartupError(`${file}: ${problem.message.split('\n')[0]!.replace(/:$/, '')}. Mend the YAML there.`);
  // A key with nothing after it, as when all its lines are commented out, says nothing.
  yaml.visit(document, {
    Pair: (_, { value }) =>
      yaml.isScalar(value) && value.source === '' && value.value === null ? yaml.visit.REMOVE : undefined,
  });
  keepSpellingOfText(document, file);
  return parseConfig(toData(document, file), file);
}

function toData(document: Document, file: string): unknown {
  try {
    return document.toJS() ?? {};
  } catch (error) {
    throw new StartupError(`${file}: ${(error as Error).message}. Mend the YAML there.`);
  }
}

/** YAML reads `password: 0123` as the number 123. Where the schema wants text, what was typed counts. */
function keepSpellingOfText(document: Document, file: string): void {
  for (const issue of configSchema.safeParse(toData(document, file)).error?.issues ?? []) {
    const wantsText = issue.code === 'invalid_value' || (issue.code === 'invalid_type' && issue.expected === 'string');
    const scalar = document.getIn(issue.path, true) as { source?: string; value: unknown } | undefined;
    if (wantsText && scalar?.source !== undefined && scalar.value !== null) scalar.value = scalar.source;
  }
}
