import type { Request } from 'express';
import { systemSession } from '@zsandbox/host/mainframe';
import { findUser, type Account } from '@zsandbox/host/users';
import type { Config } from '@zsandbox/platform/config';
import { routeGroupOf } from '@zsandbox/platform/http';
import type { Platform } from '@zsandbox/platform/runtime';
import { ZosmfError } from '../routes/zosmf-error';
import type { Authenticator, SignIn } from './authenticator';
import { decodePassword, type Password } from './credentials';

type System = Config['systems'][number];

/** The hash makes remembered credentials lapse when the password changes. */
type Remembered = Pick<Account, 'userid' | 'passwordHash'>;

/** By UID, so that whoever is given a deleted user's id inherits nothing. */
const rememberedKey = ({ account }: SignIn, { nickname }: System): string => `target-users/${account.uid}/${nickname}`;

/** One header without the other is ignored. */
function givenIn(req: Request): Password | undefined {
  const [userid, password] = [req.get('x-ibm-target-system-user'), req.get('x-ibm-target-system-password')];
  if (userid === undefined || password === undefined) return undefined;
  return { userid, password: decodePassword(Buffer.from(password, 'latin1')) };
}

function refusal(status: number, message: string): ZosmfError {
  return new ZosmfError(status, { category: 1, rc: 4, reason: 13, message });
}

/** X-IBM-Target-System, with its user and password headers. */
export class TargetSystems {
  constructor(
    private readonly platform: Platform,
    private readonly authenticator: Authenticator,
  ) {}

  /** The system that a request is for, and who the caller is there. */
  async resolve(req: Request, signIn: SignIn): Promise<{ system: string; account: Account }> {
    const local = this.platform.config.systems[0]!;
    const nickname = req.get('x-ibm-target-system');
    const system = nickname && routeGroupOf(req.originalUrl)?.service ? this.find(nickname) : local;
    if (system === local) return { system: local.nickname, account: signIn.account };

    const given = givenIn(req);
    const account = await (given ? this.logOn(req, signIn, system, given) : this.recall(signIn, system));
    if (!account && !system.singleSignOn) {
      throw refusal(401, `System ${system.nickname} needs X-IBM-Target-System-User and X-IBM-Target-System-Password.`);
    }
    return { system: system.nickname, account: account ?? signIn.account };
  }

  find(nickname: string): System {
    const system = this.platform.config.systems.find((candidate) => candidate.nickname === nickname.toUpperCase());
    if (!system) throw refusal(400, `The target system ${nickname} is not defined in the Systems table.`);
    return system;
  }

  /** Checks the credentials, and remembers them for the caller's later requests to that system. */
  async logOn(req: Request, signIn: SignIn, system: System, given: Password): Promise<Account> {
    const account = (await this.authenticator.byPassword(req, given))?.account;
    if (!account) throw refusal(401, `The user ID or password is not valid on the target system ${system.nickname}.`);
    const { userid, passwordHash } = account;
    await systemSession(this.platform, signIn.state.generation).live.transact(async (tx) => {
      const key = rememberedKey(signIn, system);
      const known = await tx.get<Remembered>(key);
      if (known?.userid !== userid || known.passwordHash !== passwordHash)
        tx.put<Remembered>(key, { userid, passwordHash });
    });
    return account;
  }

  private async recall(signIn: SignIn, system: System): Promise<Account | undefined> {
    const host = systemSession(this.platform, signIn.state.generation);
    const remembered = await host.live.get<Remembered>(rememberedKey(signIn, system));
    const account = remembered && (await findUser(host, remembered.userid));
    return account?.passwordHash === remembered?.passwordHash ? account : undefined;
  }
}
