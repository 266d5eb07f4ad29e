import { requireAccess } from './access';
import {
  bodyKey,
  changeCatalog,
  entryKey,
  memberKey,
  putEntry,
  type Body,
  type DataSetSession,
  type Member,
} from './catalog';
import { requireVacant } from './create';
import { DataSetError } from './errors';
import { ALTERING, locate, requireValidName, WRITING } from './locate';

export function renameDataSet(host: DataSetSession, name: string, newName: string): Promise<void> {
  return changeCatalog(host, `renamed ${name} to`, { name: newName }, async (tx) => {
    requireValidName({ name: newName });
    const dataSet = await locate(host, tx, { name }, ALTERING);
    if (dataSet.temporary) throw new DataSetError('notFound', { name });
    await requireAccess(host, { name: newName }, 'alter');
    await requireVacant(host, tx, newName);
    tx.delete(entryKey(name));
    putEntry(tx, { ...dataSet, name: newName, endsWith: undefined });
  });
}

export function renameMember(host: DataSetSession, name: string, member: string, newMember: string): Promise<void> {
  const [from, to] = [
    { name, member },
    { name, member: newMember },
  ];
  return changeCatalog(host, `renamed ${member} to`, to, async (tx) => {
    requireValidName(to);
    const library = await locate(host, tx, from, WRITING);
    const { id } = library;
    const [statistics, taken] = await tx.getMany<Member>([memberKey(id, member), memberKey(id, newMember)]);
    if (!statistics) throw new DataSetError('memberNotFound', from);
    if (taken) throw new DataSetError('memberExists', to);
    tx.put(bodyKey(id, newMember), (await tx.get<Body>(bodyKey(id, member))) ?? tx.restart());
    tx.put<Member>(memberKey(id, newMember), { ...statistics, name: newMember });
    tx.delete(bodyKey(id, member));
    tx.delete(memberKey(id, member));
    putEntry(tx, { ...library, changedAt: host.clock.now() });
  });
}
