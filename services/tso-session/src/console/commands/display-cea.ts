import { displayId, type ConsoleCommand } from '../command';

export const displayCea: ConsoleCommand = {
  usage: 'F CEA,D,PARMS',
  verb: 'MODIFY',
  operands: /^CEA,D(?:ISPLAY)?,P(?:ARMS)?$/,
  run(host) {
    const { maxSessions, maxSessPerUser } = host.config.tso;
    const column = (limit: number): string => String(limit).padStart(5);
    return [
      `CEA0023I COMMON EVENT ADAPTER     ${displayId(host)}`,
      'STATUS: ACTIVE-FULL      CLIENTS: 0  INTERNAL: 0',
      'CEA = (00)',
      'TSOASMGR:',
      'RECONSESSIONS      = 0           RECONTIME    = 00:00:00',
      `MAXSESSIONS        =${column(maxSessions)}        MAXSESSPERUSER=${column(maxSessPerUser)}`,
    ];
  },
};
