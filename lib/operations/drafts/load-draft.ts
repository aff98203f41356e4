import { createHash } from "node:crypto";
import { z } from "zod";
import { sharesTables } from "../../policy/drafts/counterparts.ts";
import { graftDraft } from "../../policy/drafts/graft-draft.ts";
import type { Policy } from "../../policy/policy.ts";
import { PolicyError } from "../../policy/policy-error.ts";
import { DRAFT_TOO_LARGE, type DraftFault, isTooLargeForDraft } from "../../wire/drafts.ts";
import { LouverError, SetupError } from "../../wire/errors.ts";
import type { RunContext } from "../context.ts";
import type { Trail } from "../trail.ts";

const MOST_FAULTS = 50;

export const draftRequest = z.strictObject({ draft: z.string() });

/** Checks a draft against the tables and code of the policy in force. The log gets its digest, never its text. */
export function loadDraft({ services, policy }: RunContext, trail: Trail, text: string): Policy | DraftFault[] {
  if (isTooLargeForDraft(text)) throw new LouverError("PAYLOAD_TOO_LARGE", DRAFT_TOO_LARGE);
  // It is the version that the draft will have if it comes into force.
  trail.noteInputs({ draft: createHash("sha256").update(text).digest("hex").slice(0, policy.version.length) });
  const { file } = policy.source;
  try {
    return services.policies.load({ file, text });
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    // The lines of a fault in the project's code are not the draft's.
    const isInDraft = error instanceof PolicyError && error.message.startsWith(`${file}:`);
    return isInDraft ? distinct(error.faults) : [{ line: null, message: error.message }];
  }
}

/** The draft, and a context in which its roles can be previewed. */
export function openDraft(context: RunContext, trail: Trail, text: string): { draft: Policy; grafted: RunContext } {
  const draft = loadDraft(context, trail, text);
  if (Array.isArray(draft)) throw new LouverError("BAD_REQUEST", "The draft has faults. Put them right first.");
  if (!sharesTables(draft, context.policy))
    throw new LouverError("UNAVAILABLE", "The policy has just been reloaded. Try again.");
  const author = context.policy.roles.get(context.role);
  if (!author) throw new Error("An operation ran for a role that the policy lacks.");
  return { draft, grafted: { ...context, policy: graftDraft(context.policy, draft, author) } };
}

function distinct(faults: DraftFault[]): DraftFault[] {
  const all = [...new Map(faults.map((fault) => [`${fault.line} ${fault.message}`, fault])).values()];
  const rest = all.length - MOST_FAULTS;
  return rest > 0 ? [...all.slice(0, MOST_FAULTS), { line: null, message: `…and ${rest} more.` }] : all;
}
