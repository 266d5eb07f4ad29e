import { isValued, valueType, type Operand } from '../operands/declaration';
import { name } from '../operands/values';
import { defineCommand, type Command } from './command';

function usage(operand: Operand): string {
  if ('oneOf' in operand) return operand.oneOf.join('/');
  if (!isValued(operand)) return operand.keyword;
  const value = `'${valueType(operand).noun}'${'values' in operand ? ' ...' : ''}`;
  if ('keyword' in operand) return `${operand.keyword}(${value})`;
  return 'values' in operand ? `(${value})` : value;
}

function sections(command: Command): Record<'function' | 'syntax' | 'operands', string[]> {
  const operands = Object.values(command.operands);
  const required = operands.filter((operand) => isValued(operand) && operand.required);
  const listed = (items: readonly string[] = []): string => items.join(', ') || 'NONE';
  return {
    function: ['FUNCTION -', `  ${command.purpose.toUpperCase()}`],
    syntax: [
      'SYNTAX -',
      `  ${[command.name, ...required.map(usage)].join(' ')}`,
      `  ALIAS - ${listed(command.aliases)}`,
    ],
    operands: [
      'OPERANDS -',
      ...operands.map((operand) => `  ${usage(operand)}${required.includes(operand) ? ' - REQUIRED' : ''}`),
      ...(operands.length === 0 ? ['  NONE'] : []),
      ...(command.notEmulated ? [`  NOT EMULATED - ${listed(command.notEmulated)}`] : []),
    ],
  };
}

/** Takes the commands as a function, because HELP is one of them. */
export function help(commands: () => readonly Command[]): Command {
  return defineCommand({
    name: 'HELP',
    aliases: ['H'],
    purpose: 'Lists the commands, or describes one.',
    operands: {
      topic: { positional: true, value: name('COMMAND NAME') },
      function: { keyword: 'FUNCTION' },
      syntax: { keyword: 'SYNTAX' },
      operands: { keyword: 'OPERANDS' },
      all: { keyword: 'ALL' },
    },
    notEmulated: ['MSGID', 'POSITIONAL'],
    run({ topic, all, ...wanted }, { print }) {
      if (topic === undefined || topic === 'COMMANDS') {
        const lines = commands().map(({ name, purpose }) => `  ${name.padEnd(9)} ${purpose.toUpperCase()}`);
        print('COMMANDS -', ...lines.sort(), "FOR MORE INFORMATION ENTER HELP 'COMMAND NAME'");
        return;
      }
      const command = commands().find(({ name, aliases }) => name === topic || aliases?.includes(topic));
      if (!command)
        print('IKJ56802I HELP NOT AVAILABLE+', `IKJ56802I COMMAND ${topic} NOT FOUND, FOR MORE HELP ENTER HELP`);
      const everything = all ?? Object.keys(wanted).length === 0;
      for (const [section, lines] of Object.entries(command ? sections(command) : {})) {
        if (everything || section in wanted) print(...lines);
      }
    },
  });
}
