import type { WriteKind } from "../../wire/models.ts";
import type { ChangeDirection, ChangeKind } from "../../wire/policy-impact.ts";
import type { ModelAccess, Policy } from "../policy.ts";
import type { PolicyFile } from "../policy-file.ts";

/** A change for one role. `words` are its sentence, less the role's name at the start. */
export interface Finding {
  kind: ChangeKind;
  direction: ChangeDirection;
  words: string;
  field?: string;
}

/** One of the two policies. */
export interface Version {
  policy: Policy;
  file: PolicyFile;
}

/** What one of the two policies decides for a role and a model. */
export interface Side extends Version {
  access: ModelAccess;
}

export const WRITES = ["create", "update", "delete"] as const satisfies WriteKind[];

export function gainIf(isGain: boolean): ChangeDirection {
  return isGain ? "gain" : "loss";
}

export function mayWrite(access: ModelAccess, write: WriteKind): boolean {
  return access.writes[write].permission !== "deny";
}

export function namesInEither(before: Iterable<string>, after: Iterable<string>): string[] {
  return [...new Set([...after, ...before])];
}

const LIST = new Intl.ListFormat("en-GB");

/** `a, b and c`. */
export function listed(items: string[]): string {
  return LIST.format(items);
}
