import { z } from "zod";
import { diffPolicies } from "../../policy/diff/diff-policies.ts";
import type { DraftBase, DraftCheck } from "../../wire/drafts.ts";
import { audited } from "../audited.ts";
import type { RunContext } from "../context.ts";
import { parseRequest } from "../requests.ts";
import { draftRequest, loadDraft } from "./load-draft.ts";

export function getDraftBase(context: RunContext, request: unknown): Promise<DraftBase> {
  return audited(context, { tool: "describe_policy", action: "describe", section: "policy" }, () => {
    parseRequest(z.strictObject({}), request);
    const { source, version } = context.policy;
    return { file: source.file, text: source.text, version };
  });
}

/** A draft's faults, or else who would gain and lose what by it. It reads no records, and keeps nothing. */
export function checkDraft(context: RunContext, request: unknown): Promise<DraftCheck> {
  return audited(context, { tool: "check_draft", action: "describe", section: "policy" }, (trail) => {
    const { version } = context.policy;
    const draft = loadDraft(context, trail, parseRequest(draftRequest, request).draft);
    if (Array.isArray(draft)) return { version, faults: draft, impact: null };
    return { version, faults: [], impact: diffPolicies(context.policy, draft) };
  });
}
