import { MIB, run, seconds, sideBySide, writeLines } from '../support/measure.mjs';

const BULK_MIB = 256;

const throughput = (work) => async () => BULK_MIB / (await seconds(work));

/** The same 256 MiB of IBM-1047 text, as a local file and as /tmp/bulk in a sandbox. */
async function bulkText(scene) {
  const { api } = await scene.embedded();
  const [text, file] = [writeLines(scene.path(), Math.floor((BULK_MIB * MIB) / 50)), scene.path()];
  await run('iconv', ['-f', 'ISO-8859-1', '-t', 'IBM1047', '-o', file, text]);
  await api.upload(text, '/tmp/bulk');
  return { api, file };
}

export const bulkCases = {
  async download(scene) {
    const { api, file } = await bulkText(scene);
    const iconv = () => run('iconv', ['-f', 'IBM1047', '-t', 'ISO-8859-1', '-o', '/dev/null', file]);
    const result = await sideBySide(
      throughput(() => api.download('/tmp/bulk')),
      throughput(iconv),
    );
    return [{ name: '256 MiB text download / `iconv`', ...result, unit: 'MiB/s', atLeast: 1 }];
  },

  async sort(scene) {
    const { api } = await scene.embedded();
    const file = writeLines(scene.path(), 1_000_000);
    await api.upload(file, '/tmp/lines');
    const rows = [];
    for (const keys of [[], ['-t', ',', '-k', '2,2n']]) {
      const result = await sideBySide(
        () => seconds(() => api.zfile(`sort ${keys.join(' ')} -o /tmp/sorted /tmp/lines`)),
        () => seconds(() => run('sort', ['-s', '--parallel=1', ...keys, '-o', scene.path('sorted'), file])),
      );
      rows.push({
        name: `\`${['sort', ...keys].join(' ')}\` of a million lines / GNU sort`,
        ...result,
        unit: 's',
        atMost: 1,
      });
    }
    return rows;
  },

  async dd(scene) {
    const { api, file } = await bulkText(scene);
    const gnu = () => run('dd', [`if=${file}`, `of=${scene.path('copy')}`, 'bs=64k', 'conv=ascii,fsync']);
    const result = await sideBySide(
      throughput(() => api.zfile('dd if=/tmp/bulk of=/tmp/copy conv=ascii')),
      throughput(gnu),
    );
    return [{ name: '`dd conv=ascii` of 256 MiB / GNU dd', ...result, unit: 'MiB/s', atLeast: 0.5 }];
  },
};
