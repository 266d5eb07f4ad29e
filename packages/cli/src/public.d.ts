/** The same keys as the `--config` file. */
export interface SandboxConfig {
  users?: { userid: string; password: string; groups?: string[]; admin?: boolean }[];
  systems?: { nickname: string; singleSignOn?: boolean }[];
  defaultCharset?: string;
  csrf?: 'browsers' | 'always';
  tso?: {
    maxStateless?: number;
    maxStateful?: number;
    idleSeconds?: number;
    maxSessPerUser?: number;
    maxSessions?: number;
    [key: string]: unknown;
  };
  zfile?: { state?: string; gfs?: boolean; [key: string]: unknown };
  limits?: Record<string, number>;
  [key: string]: unknown;
}

export interface SandboxOptions {
  /** The configuration itself, or the path of a YAML or JSON file. */
  config?: SandboxConfig | string;
  /** A directory of files and data sets to start with, and to return to at `reset()`. */
  seed?: string;
  /** Kept after `stop()`. Without it, a temporary directory is used and removed. */
  dataDir?: string;
  /** The HTTPS port. A free one by default. */
  port?: number;
  /** A free one by default. */
  httpPort?: number;
  /** Logs go to standard output. Silent by default. */
  logLevel?: 'silent' | 'error' | 'warn' | 'info' | 'debug';
}

export interface Sandbox {
  /** As in `https://127.0.0.1:41234`. */
  readonly url: string;
  readonly httpUrl: string;
  readonly host: string;
  readonly port: number;
  readonly httpPort: number;
  /** The administrator. */
  readonly user: string;
  readonly password: string;
  /** The PEM certificate of `url`, for a client's `ca` option. */
  readonly certificate: string;
  readonly dataDir: string;
  /** Returns to the seeded state: files, data sets, users and sessions. */
  reset(): Promise<void>;
  /** Moves the sandbox clock forward, as for the expiry of sessions. */
  advanceClock(seconds: number): Promise<void>;
  /** May be called more than once. */
  stop(): Promise<void>;
}

/**
 * Starts an embedded sandbox on loopback, and resolves once it is ready. It runs in a process of its own, so fake timers
 * and blocking calls in a test do not affect it, and it ends with the calling process at the latest.
 */
export declare function startSandbox(options?: SandboxOptions): Promise<Sandbox>;
