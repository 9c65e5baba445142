// The messages between the dev server and the page.
import type { Diagnostic } from '../../runtime/prototypes/check/diagnostic.ts';
import type { Bundle } from '../../runtime/prototypes/definition.ts';
import type { RemoteReply } from '../../runtime/remote/rpc/json-rpc.ts';

/** The content as the page should have it. */
export interface ContentUpdate {
  /** Changes with each valid version, so that a page can tell when it has missed one. */
  readonly revision: string;
  /** All definitions at first, then only the changed ones. Undefined until there has been a valid version. */
  readonly bundle: Bundle | undefined;
  /** The files under the assets root that changed since the last valid version. */
  readonly changed?: readonly string[];
  /** The current errors as text, or an empty string. */
  readonly problems: string;
  /** The current diagnostics, errors first. */
  readonly groups: readonly DiagnosticGroup[];
}

/** Diagnostics with one cause. */
export interface DiagnosticGroup {
  readonly severity: Diagnostic['severity'];
  /** The message of the first diagnostic. */
  readonly title: string;
  readonly count: number;
  /** The first few diagnostics, as the terminal prints them. */
  readonly text: string;
}

/** From the server, with a `ContentUpdate`. */
export const UPDATE_EVENT = 'spawnwright:update';
/** From the page, with the `revision` that it has. */
export const HELLO_EVENT = 'spawnwright:hello';

/** From a page that takes remote requests. The server answers with the `address` that it serves them on. */
export const PAGE_EVENT = 'spawnwright:page';
/** From the server, with a `RelayedRequest`. */
export const REQUEST_EVENT = 'spawnwright:request';
/** From the page, with a `RelayedReply`. */
export const REPLY_EVENT = 'spawnwright:reply';
/** The path, relative to Vite's `base`, to which a page POSTs requests for the edit service. */
export const FILES_PATH = '@spawnwright/files';

export interface RelayedRequest {
  readonly ticket: number;
  /** The raw body, since serializing a deeply nested one would overflow the stack. Undefined cancels the request. */
  readonly text?: string;
}

export interface RelayedReply {
  readonly ticket: number;
  readonly reply: RemoteReply | RemoteReply[];
  readonly isLast: boolean;
}
