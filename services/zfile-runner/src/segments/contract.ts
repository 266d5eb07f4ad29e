// The build copies this file into the package's published types, so it holds only types and imports nothing.

/**
 * Bytes in IBM-1047. Await each call: that is the back-pressure. Once the reader has gone or the command is cancelled,
 * a call rejects. Let that error through, and the shell ends the command quietly.
 */
export interface SegmentOutput {
  /** Takes the chunk over: do not change or reuse it afterwards. */
  write(chunk: Uint8Array): Promise<void>;
  /** Writes text as IBM-1047, with `\n` as the line end 0x15. */
  print(text: string): Promise<void>;
  printLine(text: string): Promise<void>;
}

/** The file changes in one commit, on `close`. If the command ends without closing it, the file stays as it was. */
export interface SegmentFileOutput extends SegmentOutput {
  close(): Promise<void>;
}

/** Files are the sandbox's, with the user's permissions. Paths may be relative to `cwd`. */
export interface SegmentContext<Chunk extends Uint8Array = Uint8Array> {
  /** What its messages start with: the name of the file that activated it. */
  readonly name: string;
  /** Bytes in IBM-1047. A chunk may be shared with others, so copy it before changing it. */
  readonly stdin: AsyncIterable<Chunk>;
  readonly stdout: SegmentOutput;
  readonly stderr: SegmentOutput;
  readonly cwd: string;
  /** The exported variables. */
  readonly env: ReadonlyMap<string, string>;
  /** Aborted on cancel and at the time limit. The streams and `pause` watch it already. */
  readonly signal: AbortSignal;
  /** The absolute form of a path. `.`, `..` and links are left for the file system to follow. */
  resolve(path: string): string;
  /** Opens a file, or `stdin` for `-`. A failure has a message of the form `path: reason`. */
  openInput(path: string): Promise<AsyncIterable<Chunk>>;
  /** Opens a file to replace or extend, creating it if need be. Fails as `openInput` does. */
  openOutput(path: string, options?: { append?: boolean }): Promise<SegmentFileOutput>;
  /** Writes `name: message` to stderr. */
  warn(message: string): Promise<void>;
  /** Await this in a long loop that uses no stream: it lets other requests run, and throws once cancelled. Cheap. */
  pause(): Promise<void>;
}

/** The default export of a module that `zfile.segments` names. A file that starts with `#!name` activates it. */
export interface Segment<Context = SegmentContext> {
  /** Four characters: a capital letter, then capitals or digits. */
  readonly name: string;
  /**
   * `args` are the words after the activating file's path, as typed. When that file interprets a script, they are the
   * option on the script's first line if it has one, the script's path, then the script's own arguments.
   * Gives the exit code; nothing means 0.
   */
  main(context: Context, args: readonly string[]): Promise<number | void> | number | void;
}
