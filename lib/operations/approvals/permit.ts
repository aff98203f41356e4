// What lets a write that needs approval run. It is no part of a context or a request, so no caller can supply one.

import { LouverError } from "../../wire/errors.ts";
import type { WriteKind } from "../../wire/models.ts";
import type { Run } from "../record-operation.ts";
import { batchOf } from "./batch.ts";

const permits = new WeakMap<Run, WriteKind>();

/** Never in a batch, which asks for all of its writes at once. */
export function needsApproval({ context, grant }: Run, write: WriteKind): boolean {
  return !batchOf(context) && grant.access.writes[write].permission === "require_approval";
}

/** A run that is good for one such write. Only a rehearsal and an approved request may have one. */
export function withPermit(run: Run, write: WriteKind): Run {
  const permitted = { ...run };
  permits.set(permitted, write);
  return permitted;
}

/** Every write step calls this, so a new caller of a step is refused until it asks for approval. */
export function usePermit(run: Run, write: WriteKind): void {
  if (!needsApproval(run, write) || (permits.get(run) === write && permits.delete(run))) return;
  throw new LouverError("WRITE_DISABLED", run.grant.access.writes[write].why, { write });
}
