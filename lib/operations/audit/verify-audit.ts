import { z } from "zod";
import { checkpointText, parseCheckpoints } from "../../audit/integrity/checkpoint.ts";
import { FAULT_WORDS } from "../../audit/integrity/findings.ts";
import { conclude, type Progress, startVerifying, verifySome } from "../../audit/integrity/verify.ts";
import type { JsonObject } from "../../views/json.ts";
import type { Verification } from "../../wire/audit-integrity.ts";
import { LouverError } from "../../wire/errors.ts";
import { audited } from "../audited.ts";
import type { RunContext, Services } from "../context.ts";
import { tenantOf } from "../preview/under-preview.ts";
import { recordEvent } from "../record-event.ts";
import { parseRequest } from "../requests.ts";
import { sealQuietly } from "./keep-sealing.ts";

const STEP_MS = 3000;
const BINDING = "audit-verify";

const verifyQuery = z.strictObject({
  checkpoint: z.string().max(100_000).optional(),
  resume: z.string().max(500_000).optional(),
});

/** A few seconds of a verification, for the console. The reply says how to go on, in this process or in another. */
export function verifyAudit(context: RunContext, input: unknown): Promise<Verification> {
  return audited(context, { tool: "audit_verify", action: "read", section: "audit" }, async (trail) => {
    const { audit, keyring } = context.services;
    const { checkpoint, resume } = parseRequest(verifyQuery, input);
    const checkpoints = checkpoint === undefined ? [] : parseCheckpoints(checkpoint);
    const from = resume === undefined ? await begin(context.services) : resumed(context.services, resume);
    const progress = await verifySome(audit.ledger, from, STEP_MS);
    const outcome = await conclude(audit.ledger, progress, checkpoints);
    const shown = tenantOf(context) === null ? outcome : withoutOtherTenants(outcome);
    trail.noteInputs(progress.isDone ? summaryOf(shown) : { progress: outcome.progress });
    return { ...shown, resume: progress.isDone ? null : keyring.seal("cursor", BINDING, JSON.stringify(progress)) };
  });
}

/** A whole verification, for whoever holds the database and the secret. */
export async function verifyWholeLog(
  services: Services,
  options: { checkpoint?: string; onProgress?(records: number, share: number): void } = {},
): Promise<Omit<Verification, "resume">> {
  const { ledger } = services.audit;
  const checkpoints = options.checkpoint === undefined ? [] : parseCheckpoints(options.checkpoint);
  let progress = await verifySome(ledger, await begin(services), STEP_MS);
  while (!progress.isDone) {
    options.onProgress?.(progress.records, (await conclude(ledger, progress, [])).progress);
    progress = await verifySome(ledger, progress, STEP_MS);
  }
  const outcome = await conclude(ledger, progress, checkpoints);
  // The verdict matters most when the log has been damaged, so a failure to record it must not hide it.
  await recordEvent(services, { tool: "audit_verify", action: "read", inputs: summaryOf(outcome) }).catch(
    () => undefined,
  );
  return outcome;
}

/** Seals what is left, and pins the chain there. It does not verify. */
export async function takeCheckpoint({ audit }: Services): Promise<string> {
  await audit.seal();
  return checkpointText(audit.ledger.sealer.head);
}

async function begin(services: Services): Promise<Progress> {
  await sealQuietly(services);
  return startVerifying(services.audit.ledger);
}

function resumed({ keyring }: Services, token: string): Progress {
  const text = keyring.open("cursor", BINDING, token);
  if (text === undefined) throw new LouverError("BAD_REQUEST", "This verification can't be resumed. Start it again.");
  return JSON.parse(text);
}

/** A reader who has a tenant learns whether the log holds, and nothing of its size or of other tenants' records. */
function withoutOtherTenants(outcome: Omit<Verification, "resume">): Omit<Verification, "resume"> {
  const kinds = [...new Set(outcome.faults.map(({ kind }) => kind))];
  const faults = kinds.map((kind) => ({ kind, seq: null, id: null, message: `A record ${FAULT_WORDS[kind]}.` }));
  return { ...outcome, faults, fault_count: null, records: null, checkpoint: null };
}

function summaryOf({ faults, records }: Omit<Verification, "resume">): JsonObject {
  return { intact: faults.length === 0, records, first_fault: faults[0]?.message ?? null };
}
