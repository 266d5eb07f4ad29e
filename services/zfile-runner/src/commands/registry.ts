import type { Command } from './command';
import { pwd } from './pwd';

// prettier-ignore
const COMMANDS: readonly Command[] = [
  pwd,
];

export const commands: ReadonlyMap<string, Command> = new Map(COMMANDS.map((command) => [command.name, command]));
