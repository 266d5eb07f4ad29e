import { findUser, homeOf } from '@zsandbox/host/users';
import { fromEbcdic } from '@zsandbox/shared/codepages';
import { hasWildcard } from '@zsandbox/shared/patterns';
import { expandToFields, expandToText, type ExpansionScope, type Script, type Word } from '@zsandbox/shared/shell';
import { ByteCollector } from '../streams/byte-collector';
import { pacedOutput } from '../streams/paced';
import { overLimit } from './failures';
import type { Shell } from './shell';
import { Wildcards } from './wildcards';

export type ScriptRunner = (script: Script, shell: Shell) => Promise<number>;

/** Expands the words of one command, within one budget for them all. */
export class Expander {
  /** Of the latest substitution. A command that only assigns ends with it. */
  exitCode = 0;
  private bytes = 0;
  private readonly wildcards: Wildcards;
  private readonly scope: ExpansionScope;

  constructor(
    private readonly shell: Shell,
    private readonly runScript: ScriptRunner,
  ) {
    this.wildcards = new Wildcards(shell);
    this.scope = {
      argv: shell.state.argv,
      parameter: (name) => shell.state.parameter(name),
      home: (userid) => this.home(userid),
      substitute: (body) => this.substitute(body),
      charge: (bytes) => this.charge(bytes),
    };
  }

  text(word: Word): Promise<string> {
    return expandToText(word, this.scope);
  }

  async words(words: readonly Word[]): Promise<string[]> {
    const expanded: string[] = [];
    for (const word of words) {
      for (const { text, pattern } of await expandToFields(word, this.scope)) {
        await this.shell.run.pacer.pause();
        const paths = hasWildcard(pattern) ? await this.wildcards.expand(pattern) : [];
        if (paths.length === 0) expanded.push(text);
        for (const path of paths) {
          this.charge(path.length + 1);
          expanded.push(path);
        }
      }
    }
    return expanded;
  }

  private async home(userid: string): Promise<string | undefined> {
    const { run, state } = this.shell;
    if (userid === '') return state.parameter('HOME') ?? homeOf(run.host.user.userid);
    const account = /^\d/.test(userid) ? undefined : await findUser(run.host, userid);
    return account && homeOf(account.userid);
  }

  private async substitute(body: Script): Promise<string> {
    const { run, state } = this.shell;
    const collector = new ByteCollector();
    const write = (chunk: Uint8Array): void => {
      this.checkRoomFor(collector.length + chunk.length);
      collector.write(chunk);
    };
    const stdout = pacedOutput({ write }, run.pacer);
    this.exitCode = await this.runScript(body, { ...this.shell, state: state.nested(), stdout });
    return fromEbcdic(collector.bytes());
  }

  private charge(bytes: number): void {
    this.checkRoomFor(bytes);
    this.bytes += bytes;
  }

  private checkRoomFor(bytes: number): void {
    const { limits } = this.shell.run.host.config;
    if (this.bytes + bytes > limits.expansionBytes)
      throw overLimit(limits, 'expansionBytes', 'the command expands to too much');
  }
}
