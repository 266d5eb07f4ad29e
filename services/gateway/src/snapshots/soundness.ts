import { isFixed, isPartitioned, type DataSet, type Member } from '@zsandbox/host/datasets';
import { ROOT_ID, type FileNode } from '@zsandbox/host/files';
import { ADMINISTRATOR, userKey, type Account } from '@zsandbox/host/users';
import { describeIssue } from '@zsandbox/platform/config';
import type { Content, Contents } from '@zsandbox/platform/content';
import type { Entry } from '@zsandbox/platform/store';
import { BadSnapshot } from './frames';
import { countPrefixedRecords } from './variable-records';
import { RECORD_KINDS } from './record-kinds';

/** Leaves room in a store key for a generation's prefix and the blob index's. */
const MAX_KEY_BYTES = 1500;

function unsound(key: string, problem: string): BadSnapshot {
  return new BadSnapshot(`the record ${JSON.stringify(key.slice(0, 100))} is not sound (${problem})`);
}

/**
 * Checks that one system's records make a tree. In key order, contents and entries come before the nodes they concern.
 * A directory has at most one name and the root has none, so no walk from the root can go round in a circle.
 */
class TreeCheck {
  private readonly sizes = new Map<string, number>();
  private readonly names = new Map<string, number>();
  private hasRoot = false;

  add(key: string, [kind, id = '', ...rest]: string[], value: unknown): void {
    if (kind === 'entry') this.addEntry(key, rest.join('/'), value as string);
    else if (rest.length > 0) throw unsound(key, 'its key has too many parts');
    else if (kind === 'content') this.sizes.set(id, (value as Content).size);
    else if (kind === 'node') this.addNode(key, id, value as FileNode);
  }

  finish(system: string): void {
    if (!this.hasRoot) throw new BadSnapshot(`the system ${system} has no root directory`);
    if (this.names.size > 0) throw new BadSnapshot(`a directory of ${system} names a file that is missing`);
  }

  private addEntry(key: string, name: string, id: string): void {
    if (/^\.{0,2}$|\//.test(name)) throw unsound(key, 'no file may have that name');
    this.names.set(id, (this.names.get(id) ?? 0) + 1);
  }

  private addNode(key: string, id: string, { type, size, links }: FileNode): void {
    const allowedNames = id === ROOT_ID ? 0 : type === 'directory' ? 1 : links;
    if ((this.names.get(id) ?? 0) > allowedNames) throw unsound(key, 'it has too many names');
    if (type === 'file' && this.sizes.get(id) !== size) throw unsound(key, 'its content is missing or of another size');
    this.hasRoot ||= id === ROOT_ID && type === 'directory';
    this.names.delete(id);
    this.sizes.delete(id);
  }
}

/** What is kept of a body until its data set tells which of the two forms it must have. */
interface BodyShape {
  size: number;
  records: number;
  isPrefixed: boolean;
}

/** Checks that each data set and member has its records. In key order, bodies come before entries, and those before members. */
class CatalogCheck {
  private readonly bodies = new Map<string, BodyShape>();
  private readonly libraries = new Map<string, DataSet>();

  constructor(private readonly contents: Contents) {}

  async add(key: string, [kind, ...rest]: string[], value: unknown): Promise<void> {
    if (kind === 'body') {
      const { content, records } = value as { content: Content; records: number };
      const isPrefixed = (await countPrefixedRecords(this.contents.read(content))) === records;
      this.bodies.set(rest.join('/'), { size: content.size, records, isPrefixed });
    } else if (kind === 'entry') {
      const dataSet = value as DataSet;
      if (isPartitioned(dataSet)) this.libraries.set(dataSet.id, dataSet);
      else this.takeBody(key, dataSet, '');
    } else if (kind === 'member') {
      // The members of a deleted library may be half gone.
      const library = this.libraries.get(rest[0]!);
      if (library) this.takeBody(key, library, (value as Member).name);
    }
  }

  private takeBody(key: string, dataSet: DataSet, member: string): void {
    const name = `${dataSet.id}/${member}`;
    const body = this.bodies.get(name);
    if (!body) throw unsound(key, 'its records are missing');
    if (!(isFixed(dataSet) ? body.size === body.records * dataSet.lrecl : body.isPrefixed))
      throw unsound(key, `its content is not ${body.records} records of the format ${dataSet.recfm}`);
    this.bodies.delete(name);
  }
}

/** Takes the records of a snapshot file in turn, and throws unless they make a sandbox that can be used. */
export class SoundnessCheck {
  private readonly trees = new Map<string, TreeCheck>();
  private readonly catalogs: CatalogCheck;
  private previousKey = Buffer.alloc(0);
  private hasAdministrator = false;

  constructor(contents: Contents) {
    this.catalogs = new CatalogCheck(contents);
  }

  async add({ key, value }: Entry<unknown>): Promise<void> {
    const keyBytes = Buffer.from(key);
    if (keyBytes.length > MAX_KEY_BYTES || /[\0\p{Surrogate}]/u.test(key)) throw unsound(key, 'its key is not valid');
    if (keyBytes.compare(this.previousKey) <= 0) throw unsound(key, 'it is repeated or out of order');
    this.previousKey = keyBytes;

    const [family = '', name, ...rest] = key.split('/');
    const kind = name === undefined ? family : [family, '*', ...rest.slice(0, 1)].join('/');
    const issue = RECORD_KINDS.get(kind)?.safeParse(value).error?.issues[0];
    if (issue) throw unsound(key, describeIssue(issue));
    if (kind === 'users/*') this.addAccount(key, value as Account);
    if (name !== undefined && family === 'fs') this.treeOf(name).add(key, rest, value);
    if (family === 'datasets') await this.catalogs.add(key, rest, value);
    if (name !== undefined && family === 'systems') this.treeOf(name);
    if (family === 'users' && kind !== 'users/*') throw unsound(key, 'its key is not valid');
  }

  finish(): void {
    if (!this.hasAdministrator) throw new BadSnapshot(`it lacks the administrator ${ADMINISTRATOR.userid}`);
    for (const [system, tree] of this.trees) tree.finish(system);
  }

  private addAccount(key: string, { userid, uid, admin }: Account): void {
    if (key !== userKey(userid)) throw unsound(key, 'it is of another user');
    this.hasAdministrator ||= userid === ADMINISTRATOR.userid && uid === ADMINISTRATOR.uid && admin;
  }

  private treeOf(system: string): TreeCheck {
    if (!this.trees.has(system)) this.trees.set(system, new TreeCheck());
    return this.trees.get(system)!;
  }
}
