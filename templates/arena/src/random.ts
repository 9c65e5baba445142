/** The game's only random number generator, so the same seed and the same input give the same game. */
export class Random {
  constructor(private state = 1) {}

  /** From `min` up to `max`. */
  between(min: number, max: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return min + (this.state / 2 ** 32) * (max - min);
  }
}
