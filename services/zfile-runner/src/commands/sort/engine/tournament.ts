import type { Cursor } from './cursor';

/** A tree of losers: finds the cursor with the least key in one comparison a level. The earlier cursor wins a tie. */
export class Tournament {
  /** The index of the cursor with the least key. It is done only when all are. */
  winner: number;
  private readonly losers: Int32Array;
  private readonly heads: Float64Array;

  constructor(private readonly cursors: readonly Cursor[]) {
    this.losers = new Int32Array(cursors.length);
    this.heads = Float64Array.from(cursors, ({ head }) => head);
    this.winner = this.play(1);
  }

  /** Call after advancing the winner. */
  replay(): void {
    let { winner } = this;
    this.heads[winner] = this.cursors[winner]!.head;
    for (let node = (winner + this.cursors.length) >> 1; node > 0; node >>= 1) {
      const rival = this.losers[node]!;
      if (this.beats(rival, winner)) {
        this.losers[node] = winner;
        winner = rival;
      }
    }
    this.winner = winner;
  }

  private play(node: number): number {
    if (node >= this.cursors.length) return node - this.cursors.length;
    const left = this.play(2 * node);
    const right = this.play(2 * node + 1);
    const leftWins = this.beats(left, right);
    this.losers[node] = leftWins ? right : left;
    return leftWins ? left : right;
  }

  private beats(a: number, b: number): boolean {
    const first = this.heads[a]!;
    const second = this.heads[b]!;
    if (first !== second || first === Infinity) return first < second;
    return (this.cursors[a]!.compare(this.cursors[b]!) || a - b) < 0;
  }
}
