// What a game asks the tools about its files, and what they answer. All of it travels as JSON.

import type { Plain } from '../../core/plain.ts';
import { shortName } from '../../reflect/registry/short-name.ts';
import type { FieldProvenance, SaveTarget } from '../messages.ts';
import { type ErrorObject, RemoteError } from '../rpc/errors.ts';

/** The components or the resources of one node of a spawned prototype. */
export type NodeAddress = {
  readonly prototype: string;
  /** The node's path in the template. */
  readonly node: string;
  readonly section: 'components' | 'resources';
};

/** `type` is as patches name it, and `steps` lead through structs. */
export type FieldKey = { readonly type: string; readonly steps: readonly string[] };

export type FieldValue = FieldKey & { readonly value: Plain };

export type ProvenanceRequest = NodeAddress & { readonly about: 'provenance'; readonly fields: readonly FieldKey[] };

export type SaveRequest = NodeAddress & {
  readonly about: 'save';
  readonly target: string;
  readonly fields: readonly FieldValue[];
};

/** Whether files exist at these paths, and are of a kind that their fields take. */
export type AssetsRequest = {
  readonly about: 'assets';
  readonly assets: readonly { readonly path: string; readonly extensions?: readonly string[] }[];
};

export type Setting = Pick<FieldProvenance, 'setBy' | 'file' | 'line' | 'node' | 'target'>;

export interface ProvenanceResponse {
  /** One for each field of the question. */
  readonly settings: readonly Setting[];
  readonly targets: readonly SaveTarget[];
  readonly unsavable?: string;
}

export interface SaveResponse {
  readonly file: string;
  readonly notes: readonly string[];
}

export interface AssetsResponse {
  /** For each asset of the question, what is wrong with it, or null. */
  readonly mistakes: readonly (string | null)[];
}

export interface ErrorResponse {
  readonly refusal: ErrorObject;
}

/** Carries a question to the tools' `fileDesk`. */
export type EditServiceCall = (request: Plain) => Promise<Plain>;

export async function callEditService<Result extends object>(
  editService: EditServiceCall,
  request: ProvenanceRequest | SaveRequest | AssetsRequest,
): Promise<Result> {
  const response = (await editService(request)) as unknown as Result | ErrorResponse;
  if ('refusal' in response) throw new RemoteError(response.refusal.code, response.refusal.message);
  return response;
}

/** Such as `Health.max`. */
export function labelOf({ type, steps }: FieldKey): string {
  return [shortName(type), ...steps].join('.');
}
