import type { Command } from 'commander';
import { clockCommand } from './clock';
import { metricsCommand, openApiCommand } from './documents';
import { faultsCommand } from './faults';
import { journalCommand } from './journal';
import { loadCommand } from './load';
import { resetCommand } from './reset';
import { serveCommand } from './serve';
import { snapshotsCommand } from './snapshots';
import { tsoCommand } from './tso';
import { usersCommand, whoamiCommand } from './users';
import { zfileCommand } from './zfile';
import { zoweConfigCommand } from './zowe-config';

/** Each adds one subcommand. They import what is heavy only when they run, so that every other one starts fast. */
export const COMMANDS: ((program: Command) => void)[] = [
  serveCommand,
  tsoCommand,
  zfileCommand,
  zoweConfigCommand,
  whoamiCommand,
  usersCommand,
  resetCommand,
  snapshotsCommand,
  faultsCommand,
  clockCommand,
  journalCommand,
  metricsCommand,
  openApiCommand,
  loadCommand,
];
