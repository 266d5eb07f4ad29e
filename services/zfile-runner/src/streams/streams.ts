/**
 * Bytes in IBM-1047. Leaving a `for await` early keeps the rest for the next reader, and the shell closes the stream
 * when the command ends. A chunk may be shared with others, so copy it before changing it.
 */
export type Input = AsyncIterable<Buffer>;

/**
 * Await each call: that is the back-pressure. Once the reader has gone or the command is cancelled, a call rejects.
 * Let that error through, and the shell ends the command quietly.
 */
export interface Output {
  /** Takes the chunk over: do not change or reuse it afterwards. */
  write(chunk: Uint8Array): Promise<void>;
  /** Writes text as IBM-1047, with `\n` as the line end 0x15. */
  print(text: string): Promise<void>;
  printLine(text: string): Promise<void>;
}

/** The file changes in one commit, on `close`. If the command ends without closing it, the file stays as it was. */
export interface FileOutput extends Output {
  close(): Promise<void>;
}
