import { rmSync } from 'node:fs';

export default async function tearDown() {
  await Promise.all((globalThis.testContainers ?? []).map((container) => container.stop()));
  rmSync(process.env.TEST_TEMP_DIR, { recursive: true, force: true });
}
