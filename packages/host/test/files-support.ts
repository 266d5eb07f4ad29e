import { listPages, openFile, saveContent, writeFile } from '@zsandbox/host/files';

export const fails = (promise, code) => expect(promise).rejects.toMatchObject({ code });

export async function write(host, path, text, options) {
  return writeFile(host, path, await saveContent(host, path, Buffer.from(text)), options);
}

export async function read(host, path) {
  return (await host.contents.readAll((await openFile(host, path)).content)).toString();
}

export async function namesIn(host, path) {
  const names = [];
  for await (const page of listPages(host, path)) names.push(...page.map(({ name }) => name));
  return names;
}
