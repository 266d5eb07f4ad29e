import type { Command, FileOutput } from '../command';

export const tee: Command = {
  name: 'tee',
  summary: 'Copy standard input to standard output and to files',
  options: [
    { letter: 'a', summary: 'Append to the files' },
    { letter: 'i', summary: 'Ignore interrupts (there are none)' },
  ],
  operands: { syntax: '[path ...]', max: 64 },
  async run(context, args) {
    const files = new Set<{ path: string; output: FileOutput }>();
    let succeeded = true;
    const attempt = async (path: string, action: () => Promise<unknown>): Promise<boolean> => {
      const worked = await context.attempt(path, action);
      succeeded &&= worked;
      return worked;
    };
    for (const path of args.operands) {
      await attempt(path, async () => {
        files.add({ path, output: await context.openOutput(path, { append: args.has('a') }) });
      });
    }
    try {
      for await (const chunk of context.stdin) {
        for (const file of files) if (!(await attempt(file.path, () => file.output.write(chunk)))) files.delete(file);
        await context.stdout.write(chunk);
      }
    } finally {
      // When the next stage stops reading, as head does, the files still get what was read.
      if (!context.signal.aborted) for (const { path, output } of files) await attempt(path, () => output.close());
    }
    return succeeded ? 0 : 1;
  },
};
