import type { Parser } from './parser';
import { Scanner } from './scanner';
import { Scope } from './scope';
import { parseStatements } from './statements';
import type { Block, Loop } from './tree';

export interface Program {
  readonly main: Block;
  /** Runs however the rest ends. */
  readonly end: Block;
}

function parserFor(scanner: Scanner): Parser {
  return { scanner, scope: new Scope(), phases: { BEGIN: [], END: [] } };
}

/** For the code that a switch stands for, which names only special variables. */
function snippet(source: string): Block {
  return parseStatements(parserFor(new Scanner(source)));
}

/** `switches` holds the letters given on the command line. */
export function parseProgram(scanner: Scanner, switches: string): Program {
  const parser = parserFor(scanner);
  if (switches.includes('E')) parser.scope.pragmas.add('say');
  const body = parseStatements(parser);
  scanner.expect(/$/y);
  const setUp = switches.includes('l') ? snippet('$\\ = "\\n"') : [];
  return {
    main: [...setUp, ...parser.phases.BEGIN.flat(), ...(/[np]/.test(switches) ? [forEachLine(body, switches)] : body)],
    end: parser.phases.END.reverse().flat(),
  };
}

function forEachLine(body: Block, switches: string): Loop {
  const before = switches.includes('l') ? 'chomp' : '';
  const after = switches.includes('p') ? 'print' : '';
  const [loop] = snippet(`LINE: for (; <>; ${after}) { ${before} }`) as [Loop];
  return { ...loop, body: [...loop.body, ...body] };
}
