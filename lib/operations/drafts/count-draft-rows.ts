import { z } from "zod";
import { storeOn } from "../../db/statements/store.ts";
import { holdsForEveryRow } from "../../policy/predicate.ts";
import type { RowChange, RowImpact } from "../../wire/drafts.ts";
import { LouverError } from "../../wire/errors.ts";
import type { Principal } from "../../wire/viewer.ts";
import { assertRoleMay, audited } from "../audited.ts";
import type { RunContext } from "../context.ts";
import { findGrant, grantFor } from "../grant.ts";
import { type ListPeople, peopleToPreview } from "../preview/show-preview.ts";
import { parseRequest, REQUEST_LIMITS } from "../requests.ts";
import { countShift, type Outcome, reachOf } from "./count-shift.ts";
import { draftRequest, openDraft } from "./load-draft.ts";
import { boundRules, type RowShift, rowShiftsOf } from "./row-shifts.ts";

export const ROW_IMPACT_LIMITS = { changes: 500, counts: 50 };

const name = z.string().max(REQUEST_LIMITS.name).optional();
const rowImpactRequest = draftRequest.extend({ person: name, model: name });

interface Affected {
  person: Principal;
  shift: RowShift;
}

/** How many rows each person gains and loses by a draft, of those that the caller reaches at present. */
export function countDraftRows(context: RunContext, input: unknown, listPeople: ListPeople): Promise<RowImpact> {
  return audited(context, { tool: "count_draft_rows", action: "preview", section: "policy" }, async (trail) => {
    assertRoleMay(context, "preview");
    const { draft: text, person, model } = parseRequest(rowImpactRequest, input);
    const people = chosen(await peopleToPreview(context, listPeople), person);
    const { grafted } = openDraft(context, trail, text);
    const affected = affectedAmong(grafted, people).filter(
      ({ shift }) => (model ?? shift.model.name) === shift.model.name,
    );
    const listed = affected.slice(0, ROW_IMPACT_LIMITS.changes);

    const count = sharedCounter(grafted);
    const changes: RowChange[] = [];
    const counted = new Set<RowShift>();
    for (const { person: principal, shift } of listed) {
      const outcome = await count({ person: principal, shift });
      changes.push({ person: principal.email, role: shift.role, model: shift.model.name, outcome });
      if (outcome.kind === "counted") counted.add(shift);
    }
    for (const shift of counted) trail.noteRule(grantFor(context, shift.model.name).access.rule.path);
    trail.noteInputs({ counted: [...new Set([...counted].map((shift) => shift.model.name))] });
    return {
      changes,
      omitted: affected.length - listed.length,
      within_own_reach: [...counted].some((shift) => isSeenInPart(context, shift)),
    };
  });
}

function chosen(people: Principal[], email: string | undefined): Principal[] {
  if (email === undefined) return people.toSorted((left, right) => left.email.localeCompare(right.email, "en"));
  const person = people.find((candidate) => candidate.email.toLowerCase() === email.toLowerCase());
  if (!person) throw new LouverError("NOT_FOUND", "There is nobody with that email whom you can preview.");
  return [person];
}

function affectedAmong({ policy }: RunContext, people: Principal[]): Affected[] {
  const roles = new Set(people.flatMap((person) => person.roles));
  const shifts = new Map([...roles].map((role) => [role, rowShiftsOf(policy, role)]));
  return people.flatMap((person) =>
    person.roles.flatMap((role) => shifts.get(role)?.map((shift) => ({ person, shift })) ?? []),
  );
}

/** Counts once for all whose rules bind alike. It starts no more counts after too many, or after one statement's time. */
function sharedCounter(grafted: RunContext): (affected: Affected) => Promise<Outcome> {
  const { database } = grafted.services;
  const outcomes = new Map<string, Outcome>();
  const started = performance.now();
  return async ({ person, shift }) => {
    const reach = reachOf(grafted, shift, person);
    if ("kind" in reach) return reach;
    const key = boundRules(shift, person);
    const known = outcomes.get(key);
    if (known) return known;

    const timeoutMs = grantFor(grafted, shift.model.name).access.role.budget.statement_timeout_ms;
    const isOutOfTime = outcomes.size > 0 && performance.now() - started > timeoutMs;
    if (isOutOfTime || outcomes.size >= ROW_IMPACT_LIMITS.counts) return { kind: "postponed" };
    const store = storeOn(database, timeoutMs);
    const outcome = await countShift(store, shift, reach);
    outcomes.set(key, outcome);
    return outcome;
  };
}

/** Whether the caller's own rules keep them from rows of the model, or of one that its conditions pass through. */
function isSeenInPart(context: RunContext, { model, terms }: RowShift): boolean {
  const passed = terms.flatMap((term) => (term.kind === "column" ? term.via.map(({ target }) => target) : []));
  return [model, ...passed].some(({ name: other }) => {
    const own = findGrant(context, other);
    return !own || !holdsForEveryRow(own.rows);
  });
}
