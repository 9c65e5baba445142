// The requests that a game sends to the tools' edit service, and the responses. All are sent as JSON.

import type { Plain, PlainMap } from '../../core/plain.ts';
import { shortName } from '../../reflect/registry/short-name.ts';
import type { FieldProvenance, SaveTarget } from '../messages.ts';
import { type ErrorObject, RemoteError } from '../rpc/errors.ts';

/** The components or the resources of one node of a spawned prototype. */
export type NodeAddress = {
  readonly prototype: string;
  /** The parameters that it was spawned with. */
  readonly params?: PlainMap;
  /** The node's path in the compiled prototype. */
  readonly node: string;
  readonly section: 'components' | 'resources';
};

/** `type` is the `patchName` of the type, and `steps` is the path through its structs. */
export type FieldKey = { readonly type: string; readonly steps: readonly string[] };

export type FieldValue = FieldKey & { readonly value: Plain };

export type ProvenanceRequest = NodeAddress & { readonly about: 'provenance'; readonly fields: readonly FieldKey[] };

export type SaveRequest = NodeAddress & {
  readonly about: 'save';
  readonly target: string;
  readonly replaceFormulas: boolean;
  readonly fields: readonly FieldValue[];
};

/** Asks whether files exist at these paths, with extensions that their fields accept. */
export type AssetsRequest = {
  readonly about: 'assets';
  readonly assets: readonly { readonly path: string; readonly extensions?: readonly string[] }[];
};

export type Setting = Pick<
  FieldProvenance,
  'setBy' | 'file' | 'line' | 'node' | 'target' | 'formulas' | 'overrideTargets'
>;

export interface ProvenanceResponse {
  /** One for each field of the request. */
  readonly settings: readonly Setting[];
  readonly targets: readonly SaveTarget[];
  readonly unsavable?: string;
}

export interface SaveResponse {
  readonly file: string;
  readonly notes: readonly string[];
}

export interface AssetsResponse {
  /** For each asset of the request, what is wrong with it, or null. */
  readonly errors: readonly (string | null)[];
}

export interface ErrorResponse {
  readonly refusal: ErrorObject;
}

/** Sends a request to the tools' edit service. */
export type EditServiceCall = (request: Plain) => Promise<Plain>;

export async function callEditService<Result extends object>(
  editService: EditServiceCall,
  request: ProvenanceRequest | SaveRequest | AssetsRequest,
): Promise<Result> {
  const response = (await editService(request)) as unknown as Result | ErrorResponse;
  if ('refusal' in response) throw new RemoteError(response.refusal.code, response.refusal.message);
  return response;
}

/** Returns a label such as `Health.max`. */
export function labelOf({ type, steps }: FieldKey): string {
  return [shortName(type), ...steps].join('.');
}
