// A batch is many writes in one transaction. If any of them needs approval, they are one request together.
import type { StoredRow } from "../../db/statements/selection.ts";
import type { Grant } from "../../policy/grant.ts";
import type { WriteKind } from "../../wire/models.ts";
import type { RunContext, Services } from "../context.ts";

export interface BatchWrite {
  kind: WriteKind;
  grant: Grant;
  /** The fields that the step named. Undefined for a delete. */
  fields: string[] | undefined;
  before: StoredRow | undefined;
  after: StoredRow | undefined;
}

export interface Batch {
  writes: BatchWrite[];
  /** Set when a tool asks for approval of its own accord. */
  why?: string;
}

/** The approval under which a batch runs again. */
export interface Consent {
  approvalId: string;
  approvedBy: string;
  writesDigest: string;
}

// Private keys, so that no caller can supply either. They ride on the services, which every step inherits.
const BATCH = Symbol("batch");
const CONSENT = Symbol("consent");

type Marked = Services & { [BATCH]?: Batch; [CONSENT]?: Consent };

/** Only `runBatch` may call this: it lets writes that need approval run, and must hold them back before the commit. */
export function withBatch(context: RunContext, batch: Batch): RunContext {
  return { ...context, services: { ...context.services, [BATCH]: batch } as Marked };
}

export function batchOf({ services }: RunContext): Batch | undefined {
  return (services as Marked)[BATCH];
}

export function withConsent(context: RunContext, consent: Consent): RunContext {
  return { ...context, services: { ...context.services, [CONSENT]: consent } as Marked };
}

export function consentOf({ services }: RunContext): Consent | undefined {
  return (services as Marked)[CONSENT];
}
