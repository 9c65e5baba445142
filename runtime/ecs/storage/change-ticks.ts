/** Ticks stay below this, so that every JavaScript engine stores them as small integers. */
const REBASE_AT = 2 ** 29;

/**
 * The counter behind change detection. It advances before and after each system, so a system can tell what changed
 * since its last run.
 */
export class ChangeTicks {
  /** The stamp of a change made now. */
  tick = 1;
  /** How many ticks `rebase` has taken off the stamps. */
  base = 0;
  /** The running system, for messages. */
  system: string | undefined;
  /** The system that ran at each moment, while the world tracks that. */
  authors: Map<number, string> | undefined;
  /** How many clients are timing the systems. With none, no system reads the real clock. */
  profilers = 0;
  /** The columns whose lists and maps have been handed out during this tick, and so may have been edited in it. */
  readonly readColumns: { detect(changeTicks: ChangeTicks, keptRows: number): void }[] = [];
  /** The moment of the last `markReadOnly`. */
  readOnlyMoment = 0;

  /** A moment that, unlike `tick`, never goes back. */
  get now(): number {
    return this.base + this.tick;
  }

  advance(system: string | undefined): void {
    if (this.readColumns.length > 0) {
      this.detectEdits();
      this.readColumns.length = 0;
    }
    this.tick++;
    this.system = system;
    if (system !== undefined) this.authors?.set(this.now, system);
  }

  markReadOnly(): void {
    this.readOnlyMoment = this.now;
  }

  /** Stamps the in-place edits that this tick has made so far. */
  detectEdits(): void {
    for (let i = 0; i < this.readColumns.length; i++) this.readColumns[i]!.detect(this, 0);
  }

  /** The stamp that changes after `moment` exceed. Zero, for something that never ran, makes everything new. */
  stampOf(moment: number): number {
    return Math.max(0, moment - this.base);
  }

  /**
   * Returns how much to subtract from every stamp. It is zero except once in days of play; older changes then count as
   * equally old.
   */
  rebase(): number {
    if (this.tick < REBASE_AT) return 0;
    const shift = this.tick - REBASE_AT / 2;
    this.tick -= shift;
    this.base += shift;
    return shift;
  }
}
