import { z } from "zod";
import type { Grant } from "../../policy/grant.ts";
import { REDACTED } from "../../policy/masking.ts";
import type { FoundRecord, SearchResults } from "../../wire/finding.ts";
import { budgetOf } from "../audit/find-entries.ts";
import { audited } from "../audited.ts";
import type { RunContext } from "../context.ts";
import { reachableModels } from "../describe/model-summary.ts";
import { findGrant } from "../grant.ts";
import { listedOverflow, presentValue } from "../read/present-values.ts";
import { searchWords } from "../read/resolve-search.ts";
import { parseRequest, REQUEST_LIMITS } from "../requests.ts";
import type { Trail } from "../trail.ts";
import { giveByName, type KeyedRow } from "./named-rows.ts";
import { type Probe, planProbes } from "./plan-probes.ts";
import { runProbes, type SearchLimits } from "./run-probes.ts";

export const SEARCH_LIMITS: SearchLimits = { rowsOfModel: 5, rows: 25, statementMs: 500, totalMs: 1500 };

const searchRequest = z.strictObject({
  search: z.string("Give the text to find").trim().min(1, "Give the text to find").max(REQUEST_LIMITS.search),
  first: z.string().max(REQUEST_LIMITS.name).optional(),
});

/** Finds records in every model that the role reaches: by key, label or email, or by a lookup field's exact value. */
export function searchRecords(context: RunContext, input: unknown): Promise<SearchResults> {
  return searchWithin(SEARCH_LIMITS, context, input);
}

export function searchWithin(limits: SearchLimits, context: RunContext, input: unknown): Promise<SearchResults> {
  // A record on no model is shown to every reviewer, so it says neither how many rows matched nor in which models.
  return audited(context, { tool: "search", action: "read", inputs: { search: REDACTED } }, async (trail) => {
    const { search, first } = parseRequest(searchRequest, input);
    trail.entry.vault = { search };
    searchWords(search);
    const allowed = { ...limits, rows: Math.min(limits.rows, budgetOf(context).max_rows) };
    const probes = planProbes(searchedGrants(context, first), search);
    const { kept, ...gaps } = gather(probes, await runProbes(context, probes, allowed), allowed);
    return { rows: kept.map((found) => give(context, trail, found)), ...gaps };
  });
}

function searchedGrants(context: RunContext, first: string | undefined): Grant[] {
  return reachableModels(context)
    .sort((left, right) => Number(right.name === first) - Number(left.name === first))
    .flatMap(({ name }) => findGrant(context, name) ?? [])
    .filter(({ model }) => model.keyColumns.length > 0);
}

/** Goes by the probes' order alone, so that the reply does not depend on which statement ended first. */
function gather(
  probes: Probe[],
  outcomes: (KeyedRow[] | undefined)[],
  limits: SearchLimits,
): Omit<SearchResults, "rows"> & { kept: KeyedRow[] } {
  const kept: KeyedRow[] = [];
  const [hasMore, unsearched] = [new Set<string>(), new Set<string>()];
  for (const [at, { grant }] of probes.entries()) {
    const rows = kept.length < limits.rows ? outcomes[at] : undefined;
    if (!rows) unsearched.add(grant.model.name);
    for (const found of rows ?? []) {
      const ofModel = kept.filter((other) => other.grant === grant);
      if (ofModel.some(({ plain }) => plain === found.plain)) continue;
      if (ofModel.length < limits.rowsOfModel && kept.length < limits.rows) kept.push(found);
      else hasMore.add(grant.model.name);
    }
  }
  return { kept, has_more: [...hasMore], unsearched: [...unsearched] };
}

function give(context: RunContext, trail: Trail, found: KeyedRow): FoundRecord {
  const named = giveByName(context, trail, found);
  const [field] = found.extra ?? [];
  const value = field && !listedOverflow(field, found.row) && presentValue(context.services, field, found.row);
  return { ...named, detail: typeof value === "string" && value !== "" && value !== named.label ? value : null };
}
