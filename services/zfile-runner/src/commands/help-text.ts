import type { CommandSpec, OptionSpec } from './command';

export const ACTIVATION_SYNTAX = 'usage: ZFILE path [-option ...] [parameter ...]';

function optionSyntax({ letter, value }: OptionSpec): string {
  return value === undefined ? `-${letter}` : `-${letter} ${value}`;
}

/** Indented rows with their second column aligned. */
export function twoColumns(rows: readonly (readonly [string, string])[]): string[] {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`);
}

/** Such as `usage: ZFILE tail [-r] [-n count] [path]`. */
export function syntaxLine({ name, options, operands }: CommandSpec): string {
  const flags = options.filter((option) => option.value === undefined).map((option) => option.letter);
  const valued = options.filter((option) => option.value !== undefined);
  return [
    `usage: ZFILE ${name}`,
    ...(flags.length > 0 ? [`[-${flags.join('')}]`] : []),
    ...valued.map((option) => `[${optionSyntax(option)}]`),
    ...(operands ? [operands.syntax] : []),
  ].join(' ');
}

export function helpLines(spec: CommandSpec): string[] {
  return [
    `${spec.name} - ${spec.summary}`,
    syntaxLine(spec),
    ...twoColumns([
      ...spec.options.map((option) => [optionSyntax(option), option.summary] as const),
      ...(spec.operands?.terms ?? []).map((term) => [term.syntax, term.summary] as const),
    ]),
  ];
}
