import { z } from "zod";
import { LouverError } from "../../wire/errors.ts";
import type { PolicyHistory } from "../../wire/policy-history.ts";
import { audited } from "../audited.ts";
import type { RunContext } from "../context.ts";
import { parseRequest } from "../requests.ts";
import { VersionStore } from "./version-store.ts";

const PAGE_SIZE = 30;

const entryId = z.string().regex(/^\d{1,9}$/, "Expected the number of an entry");
const historyQuery = z.strictObject({
  id: entryId.optional(),
  version: z
    .string()
    .regex(/^\w{1,64}$/, "Expected a version")
    .optional(),
  at: z.iso.datetime().optional(),
  before: entryId.optional(),
});

/** The versions that have been in force, and one of them with its text and its impact. */
export function policyHistory(context: RunContext, input: unknown): Promise<PolicyHistory> {
  return audited(context, { tool: "policy_history", action: "describe", section: "policy" }, async (trail) => {
    const query = parseRequest(historyQuery, input);
    trail.noteInputs(query);
    const store = new VersionStore(context.services.database);
    const entries = await store.list(PAGE_SIZE + 1, query.before);
    const { id, version, at } = query;
    const isNamed = id !== undefined || version !== undefined;
    // Another machine's clock may put a record just before the version that decided it.
    const chosen = isNamed
      ? ((await store.find({ id, version, at })) ?? (await store.find({ id, version })))
      : entries[0] && (await store.find({ id: entries[0].id }));
    if (isNamed && !chosen) throw new LouverError("NOT_FOUND", "The history has no such version of the policy.");
    return {
      in_force: context.policy.version,
      entries: entries.slice(0, PAGE_SIZE),
      has_more: entries.length > PAGE_SIZE,
      chosen: chosen ?? null,
    };
  });
}
