// Users' patterns and scripts run here, where they cannot hold up other requests and can be stopped.
import { serveTasks } from '@zsandbox/platform/workers';
import { codePage, Converter, MalformedInputError, writtenAs } from '@zsandbox/shared/codepages';
import { applyEdScript, EdError } from '@zsandbox/shared/ed';
import { compilePattern, type Pattern, PatternError } from '@zsandbox/shared/patterns';

/** An error loses its class on the way between threads, so a foreseen one travels as a value. */
interface Problem {
  problem: string;
}

function orProblem<Result>(work: () => Result): Result | Problem {
  try {
    return work();
  } catch (error) {
    if (error instanceof EdError || error instanceof PatternError || error instanceof MalformedInputError) {
      return { problem: error.message };
    }
    throw error;
  }
}

const asBuffer = ({ buffer, byteOffset, length }: Uint8Array): Buffer => Buffer.from(buffer, byteOffset, length);

let latest: { key: string; pattern: Pattern } | undefined;

/** A search comes in many batches, and the engine gets quicker as it learns its pattern's states. */
function patternOf(expression: string, ignoreCase: boolean): Pattern {
  const key = `${ignoreCase} ${expression}`;
  if (latest?.key !== key) latest = { key, pattern: compilePattern(expression, { syntax: 'extended', ignoreCase }) };
  return latest.pattern;
}

/** The index of the first line that matches, or -1. */
function find(task: { lines: string; expression: string; ignoreCase: boolean }): { index: number } | Problem {
  return orProblem(() => {
    const pattern = patternOf(task.expression, task.ignoreCase);
    return { index: task.lines.split('\n').findIndex((line) => pattern.test(line)) };
  });
}

/** The text is in the page that is named, and the script in UTF-8. */
function edit(task: {
  text: Uint8Array;
  script: Uint8Array;
  pageName: string;
  maxBytes: number;
}): { bytes: Uint8Array; substitutions: number } | Problem {
  return orProblem(() => {
    const [page, utf8] = [codePage(task.pageName), codePage('UTF-8')];
    const text = new Converter(page, utf8).finish(asBuffer(task.text));
    // What the text gains or loses by being UTF-8 does not count against the limit.
    const maxBytes = task.maxBytes + text.length - task.text.length;
    const original = writtenAs(page, asBuffer(task.text));
    const converter = new Converter(utf8, original.page);
    const bytes = converter.finish(applyEdScript(text, asBuffer(task.script).toString(), maxBytes));
    const marked = new Uint8Array(original.mark.length + bytes.length);
    marked.set(original.mark);
    marked.set(bytes, original.mark.length);
    return { bytes: marked, substitutions: converter.substitutions };
  });
}

const tasks = { find, edit };

export type TransferTasks = typeof tasks;
export default serveTasks(tasks);
