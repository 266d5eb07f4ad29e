import { setTimeout as sleep } from 'node:timers/promises';

/** Holds a job at a known point until the file named by its operand exists, and says so in the server's output. */
export default {
  name: 'GATE',
  async main({ openInput, pause }, [path]) {
    console.log(`waiting for ${path}`);
    while (!(await openInput(path).catch(() => false))) await Promise.all([pause(), sleep(25)]);
  },
};
