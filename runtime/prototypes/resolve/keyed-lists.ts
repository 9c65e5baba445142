// Records where the items of a list with a `key` came from, since an edit can change them one by one.
import type { Plain } from '../../core/plain.ts';

/** An item's position in the inherited list, and in the list or the `$append` that was laid over it. */
export interface ItemOrigin {
  readonly inherited?: number;
  readonly written?: number;
}

/** For each merged list with a key: the origin of each of its items. */
export const itemOrigins = /* @__PURE__ */ new WeakMap<readonly Plain[], readonly ItemOrigin[]>();
