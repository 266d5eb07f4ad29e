import { ADMINISTRATOR, findUser } from '@zsandbox/host/users';
import { timeOfDay } from '../../times';
import { displayId, type ConsoleCommand } from '../command';

export const displayIplInfo: ConsoleCommand = {
  usage: 'D IPLINFO',
  verb: 'DISPLAY',
  operands: /^IPLINFO$/,
  async run(host) {
    const now = host.clock.now();
    // The first user is as old as the system.
    const ipl = (await findUser(host, ADMINISTRATOR.userid))?.createdAt ?? now;
    const [year, month, day] = new Date(ipl).toISOString().split(/[-T]/);
    return [
      `IEE254I  ${timeOfDay(now, '.')} IPLINFO DISPLAY ${displayId(host)}`,
      ` SYSTEM IPLED AT ${timeOfDay(ipl, '.')} ON ${month}/${day}/${year}`,
      ' RELEASE z/OS 03.01.00    LICENSE = z/OS',
      ' USED LOAD00 IN SYS1.IPLPARM ON 00A82',
      ' ARCHLVL = 2   MTLSHARE = N',
      ' VALIDATED BOOT: NO',
      ' IEASYM LIST = 00',
      ' IEASYS LIST = (00) (OP)',
      ' IODF DEVICE: ORIGINAL(00A82) CURRENT(00A82)',
      ' IPL DEVICE: ORIGINAL(00A80) CURRENT(00A80) VOLUME(RES001)',
    ];
  },
};
