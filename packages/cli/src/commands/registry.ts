import type { Command } from 'commander';
import { serveCommand } from './serve';
import { tsoCommand } from './tso';
import { zfileCommand } from './zfile';

/** Each adds one subcommand. They import what is heavy only when they run, so that every other one starts fast. */
export const COMMANDS: ((program: Command) => void)[] = [serveCommand, tsoCommand, zfileCommand];
