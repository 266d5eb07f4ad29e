// An operator's segment: counts the lines and bytes of files or of standard input. docs/zfile.md says how to load it.

const EBCDIC_NEWLINE = 0x15;

/** @type {import('zsandbox').Segment} */
export default {
  name: 'QCNT',

  async main({ openInput, stdout }, args) {
    for (const operand of args.length > 0 ? args : ['-']) {
      let lines = 0;
      let bytes = 0;
      for await (const chunk of await openInput(operand)) {
        bytes += chunk.length;
        for (const byte of chunk) if (byte === EBCDIC_NEWLINE) lines++;
      }
      await stdout.printLine(`${lines} lines, ${bytes} bytes in ${operand}`);
    }
    return 0;
  },
};
