// What the dev server and the page say to each other.
import type { Bundle } from '../../runtime/prototypes/definition.ts';

/** The content as the page should have it. */
export interface ContentUpdate {
  /** Changes with each good version, so that a page can tell when it has missed one. */
  readonly revision: string;
  /** All of it at first, and later what changed. Undefined while there has never been a good version. */
  readonly bundle: Bundle | undefined;
  /** The files under the assets root that changed since the last good version. */
  readonly changed?: readonly string[];
  /** The errors in the files as they are now, or nothing. */
  readonly problems: string;
}

/** From the server, with a `ContentUpdate`. */
export const UPDATE_EVENT = 'spawnwright:update';
/** From the page, with the `revision` that it has. */
export const HELLO_EVENT = 'spawnwright:hello';
