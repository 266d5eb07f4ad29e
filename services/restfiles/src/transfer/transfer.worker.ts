// Users' patterns and scripts run here, where they cannot hold up other requests and can be stopped.
import { serveTasks } from '@zsandbox/platform/workers';
import { codePage, decodeText, MalformedInputError } from '@zsandbox/shared/codepages';
import { applyEdScript, EdError } from '@zsandbox/shared/ed';
import { compilePattern, PatternError } from '@zsandbox/shared/patterns';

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

/** The index of the first line that matches, or -1. */
function find(task: { lines: string; expression: string; ignoreCase: boolean }): { index: number } | Problem {
  return orProblem(() => {
    const pattern = compilePattern(task.expression, { syntax: 'extended', ignoreCase: task.ignoreCase });
    return { index: task.lines.split('\n').findIndex((line) => pattern.test(line)) };
  });
}

/** The text is in the page that is named, and the script in UTF-8. */
function edit(task: {
  text: Uint8Array;
  script: Uint8Array;
  pageName: string;
  maxLength: number;
}): { bytes: Uint8Array; substitutions: number } | Problem {
  return orProblem(() => {
    const page = codePage(task.pageName);
    const edited = applyEdScript(
      decodeText(asBuffer(task.text), page),
      asBuffer(task.script).toString(),
      task.maxLength,
    );
    const encoder = page.createEncoder();
    const bytes = new Uint8Array(Buffer.concat([encoder.write(edited), encoder.end()]));
    return { bytes, substitutions: encoder.substitutions };
  });
}

const tasks = { find, edit };

export type TransferTasks = typeof tasks;
export default serveTasks(tasks);
