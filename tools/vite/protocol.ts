// What the dev server and the page say to each other.
import type { Diagnostic } from '../../runtime/prototypes/check/diagnostic.ts';
import type { Bundle } from '../../runtime/prototypes/definition.ts';
import type { RemoteReply } from '../../runtime/remote/envelope.ts';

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
  /** The diagnostics of the files as they are now, errors first. */
  readonly groups: readonly DiagnosticGroup[];
}

/** Diagnostics with one cause. */
export interface DiagnosticGroup {
  readonly severity: Diagnostic['severity'];
  /** The message of the first. */
  readonly title: string;
  readonly count: number;
  /** The first few, as the terminal prints them. */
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
/** Under the base, where a page POSTs its questions about files. */
export const FILES_PATH = '@spawnwright/files';

export interface RelayedRequest {
  readonly ticket: number;
  /** The body as it came, since writing out one that nests very deep would overflow the stack. None withdraws the request. */
  readonly text?: string;
}

export interface RelayedReply {
  readonly ticket: number;
  readonly reply: RemoteReply | RemoteReply[];
  readonly isLast: boolean;
}
