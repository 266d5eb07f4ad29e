import { addressSpacesOf, endAddressSpace } from '@zsandbox/host/tso';
import type { ConsoleCommand } from '../command';

export const cancelUser: ConsoleCommand = {
  usage: 'C U=USERID,A=ASID',
  verb: 'CANCEL',
  operands: /^U=([A-Z0-9@#$]{1,8})(?:,A=([^,]*))?$/,
  async run(host, [userid = '', asid]) {
    if (!host.user.admin) return ['IEE345I CANCEL   AUTHORITY INVALID, FAILED BY SECURITY PRODUCT'];
    if (asid !== undefined && !/^[0-9A-F]{1,4}$/.test(asid)) return ['IEE535I CANCEL   INVALID PARAMETER'];
    const [space, another] = (await addressSpacesOf(host, userid)).filter(
      ({ id, value }) => value.system === host.system && (asid === undefined || id === asid.padStart(4, '0')),
    );
    if (!space) return [`IEE324I ${userid} NOT LOGGED ON`];
    if (another) return [`IEE842I ${userid} DUPLICATE NAME FOUND- REENTER COMMAND WITH 'A='`];
    await endAddressSpace(host, space);
    return [`IEE301I ${userid} CANCEL COMMAND ACCEPTED`];
  },
};
