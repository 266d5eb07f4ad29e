export interface Identity {
  userid: string;
  uid: number;
  /** The first is the default group. */
  gids: number[];
  /** Administrators may use the sandbox API, and are superusers on the host. */
  admin: boolean;
}

export interface ClockState {
  /** What the sandbox clock adds to real time. */
  offsetMs: number;
  /** While set, the time that the clock stands at. */
  frozenAt?: number;
}

/** What the gateway vouches for. It holds all that a service would otherwise read from the store on each request. */
export interface Caller {
  requestId: string;
  user: Identity;
  /** The nickname of the system that the request is for. */
  system: string;
  /** Names the current state of the sandbox. A reset or a restore starts a new generation. */
  generation: string;
  clock: ClockState;
}
