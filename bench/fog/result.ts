/** No fog, the default quality, or full resolution with 64 steps. */
export type Quality = 'none' | 'standard' | 'full';

/** What the page reports. Differences are means over all channels of all pixels, out of 255. */
export interface Result {
  /** Milliseconds for each frame. */
  readonly times: Record<Quality, number[]>;
  /** Between the default quality and the full one. */
  readonly error: number;
  /** Between no fog and the full quality, which tells that there was fog to draw. */
  readonly effect: number;
}
