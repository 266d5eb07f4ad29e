import { Exit, PerlError, unsupported } from './errors';
import { execute } from './runtime/execute';
import type { Machine } from './runtime/machine';
import type { Run } from './runtime/requests';
import { parseProgram, type Program } from './syntax/program';
import { Scanner, SyntaxFault } from './syntax/scanner';
import { type Block, SPECIAL_ARRAYS } from './syntax/tree';

export const FAILURE_CODE = 255;

/** Runs a script to its exit code. Nothing runs unless all of it parses. */
export function* interpret(machine: Machine): Run<number> {
  const program = compile(machine);
  if (!program) return FAILURE_CODE;
  const code = yield* runBlock(machine, program.main);
  return (yield* runBlock(machine, program.end)) ?? code ?? 0;
}

function compile(machine: Machine): Program | undefined {
  const { name, source, switches, args } = machine.invocation;
  const scanner = new Scanner(source);
  try {
    machine.array(SPECIAL_ARRAYS.ARGV).assign(args);
    return parseProgram(scanner, switches);
  } catch (error) {
    const fault = asPerlError(error);
    const near = fault instanceof SyntaxFault ? `, ${fault.near}` : '.';
    machine.write('stderr', `${fault.message} at ${name} line ${scanner.line}${near}\n`);
    machine.write('stderr', `Execution of ${name} aborted due to compilation errors.\n`);
    return undefined;
  }
}

/** Gives an exit code if the block exits or dies. */
function* runBlock(machine: Machine, block: Block): Run<number | undefined> {
  machine.meter.temporary = 0;
  try {
    yield* execute(machine, block);
    return undefined;
  } catch (error) {
    if (error instanceof Exit) return error.code;
    machine.write('stderr', machine.locate(asPerlError(error).message));
    return FAILURE_CODE;
  }
}

/** The parser and the interpreter both recurse, so the stack is what bounds nesting. Any other error is our fault. */
function asPerlError(error: unknown): PerlError {
  if (error instanceof PerlError) return error;
  if (String(error).includes('call stack')) return unsupported('nesting this deep');
  throw error;
}
