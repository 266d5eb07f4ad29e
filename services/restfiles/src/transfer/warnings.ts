import { isAscii } from 'node:buffer';
import { requestIdOf } from '@zsandbox/platform/http';
import { codePage, MalformedInputError } from '@zsandbox/shared/codepages';
import type { RestRequest } from '../requests';

/** Tells of something that the host would let pass in silence. The text must not quote the user's own. */
export function warn({ res, host, path, log }: RestRequest, warning: string): void {
  res.appendHeader('X-Sandbox-Warning', warning);
  log.warn({ requestId: requestIdOf(res), user: host.user.userid, path }, warning);
}

export function warnOfSubstitutions(request: RestRequest, count: number, pageName: string): void {
  if (count === 0) return;
  const characters = count === 1 ? '1 character' : `${count} characters`;
  warn(request, `${characters} that ${pageName} lacks became SUB.`);
}

/** Watches a body that names no charset for signs that it is Unicode. */
export class UnicodeSniffer {
  private readonly decoder = codePage('UTF-8').createDecoder();
  private start = '';
  private multiByte = false;
  private malformed = false;

  see(chunk: Buffer): void {
    if (this.start.length < 4) this.start += chunk.toString('hex', 0, 2);
    if (this.malformed || (!this.decoder.midCharacter && isAscii(chunk))) return;
    this.multiByte = true;
    try {
      this.decoder.write(chunk);
    } catch (error) {
      if (!(error instanceof MalformedInputError)) throw error;
      this.malformed = true;
    }
  }

  /** The charset that the whole body seems to be in. */
  get verdict(): 'UTF-8' | 'UTF-16' | undefined {
    if (/^(fffe|feff)/.test(this.start)) return 'UTF-16';
    return this.multiByte && !this.malformed && !this.decoder.midCharacter ? 'UTF-8' : undefined;
  }
}
