import { isMap, isScalar, isSeq, LineCounter, parseDocument, visit, type Document, type ErrorCode } from 'yaml';
import { messageOf, StartupError } from '../errors';
import { configSchema, parseConfig, type Config } from './schema';
import { nameOfKey } from './validation';

type Path = (string | number)[];

const QUOTE_IT = 'A value that starts with *, !, @ or the like needs quotes';

/** Where the parser's own words would quote a password, or speak to a programmer. */
const REWORDED: Partial<Record<ErrorCode, string>> = {
  BAD_SCALAR_START: QUOTE_IT,
  TAG_RESOLVE_FAILED: QUOTE_IT,
  MULTIPLE_DOCS: 'A second document starts',
};

function parseYaml(text: string, file: string): Document {
  const lineCounter = new LineCounter();
  const refuse = (problem: string, offset: number): never => {
    const { line, col } = lineCounter.linePos(offset);
    throw new StartupError(`${file}: ${problem}, at line ${line}, column ${col}. Mend the YAML there.`);
  };
  // A pretty error would quote the file, which holds passwords.
  const document = parseDocument(text.replace(/\r\n?/g, '\n'), { merge: true, prettyErrors: false, lineCounter });
  const [problem] = [...document.errors, ...document.warnings];
  if (problem) refuse(REWORDED[problem.code] ?? problem.message, problem.pos[0]);
  visit(document, { Alias: (_, alias) => void (alias.resolve(document) ?? refuse(QUOTE_IT, alias.range![0])) });
  const { contents } = document;
  if (contents && !isMap(contents) && !isBlank(contents))
    refuse('Expected keys with their values, as in "csrf: always"', contents.range[0]);
  return document;
}

const isBlank = (node: unknown): boolean => isScalar(node) && node.source === '' && node.value === null;

/** Takes out the keys with nothing after them, as when all their lines are commented out, and gives their paths. */
function dropBlankKeys(node: unknown, path: Path): Path[] {
  if (isSeq(node)) return node.items.flatMap((item, index) => dropBlankKeys(item, [...path, index]));
  if (!isMap(node)) return [];
  const dropped = node.items.flatMap(({ key, value }) => {
    const here = [...path, String(key)];
    return isBlank(value) ? [here] : dropBlankKeys(value, here);
  });
  node.items = node.items.filter(({ value }) => !isBlank(value));
  return dropped;
}

function toData(document: Document, file: string): unknown {
  try {
    return document.toJS() ?? {};
  } catch (error) {
    throw new StartupError(`${file}: ${messageOf(error)}. Mend the YAML there.`);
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

const valueAt = (config: Config, path: Path): unknown =>
  path.reduce<unknown>((value, step) => (value as Record<string, unknown> | undefined)?.[step], config);

/** The configuration that a YAML or JSON text gives. */
export function readConfigText(text: string, file: string): Config {
  const document = parseYaml(text, file);
  const blankKeys = dropBlankKeys(document.contents, []);
  keepSpellingOfText(document, file);
  const config = parseConfig(toData(document, file), file);
  // Without a default, empty and absent differ: a rule without `for` is for everyone, a file without `text` a directory.
  const unclear = blankKeys.find((path) => valueAt(config, path) === undefined);
  if (unclear)
    throw new StartupError(
      `${file}: ${nameOfKey(unclear)} has no value. Give it one ('' is empty text), or remove it.`,
    );
  return config;
}
