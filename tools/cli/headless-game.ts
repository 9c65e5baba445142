import { Assets } from '../../runtime/assets/assets.ts';
import { messageOf, SpawnwrightError } from '../../runtime/core/error.ts';
import { Prototypes } from '../../runtime/prototypes/prototypes.ts';
import { readAssetsFrom } from '../project/disk-asset-source.ts';
import { errorLocationIn } from '../project/import-game.ts';
import { type OpenedContent, reportDiagnostics } from './open-content.ts';
import { progressLine } from './progress.ts';

/** Runs the frames of a game for a command. */
export class HeadlessGame {
  readonly content: OpenedContent;

  constructor(content: OpenedContent) {
    const { app, library, layout } = content;
    this.content = content;
    // Check prototypes as they are spawned, so that an error in an unused one does not stop the game.
    app.world.getResource(Prototypes).fetch = (name) => reportDiagnostics(content, library.select([name])).bundle;
    readAssetsFrom(layout, app);
  }

  /** Runs frames of 1/60 of a second each, as fast as possible. */
  async run(frames: number): Promise<void> {
    const assets = this.content.app.world.getResource(Assets);
    const progress = progressLine('Frame');
    for (let frame = 1; frame <= frames; frame++) {
      this.update();
      // Physics and animation need their assets, and the result should not depend on how fast those load.
      if (assets.pending > 0) await assets.ready();
      progress?.(frame, frames);
    }
  }

  /** Runs one frame. An error thrown by a system gets its source location in the game's code. */
  update(seconds?: number): void {
    const { app, layout } = this.content;
    try {
      app.update(seconds);
    } catch (cause) {
      const location = layout.game ? errorLocationIn(layout.game.root, cause) : '';
      throw new SpawnwrightError('system-failed', messageOf(cause) + location, { cause });
    }
  }
}
