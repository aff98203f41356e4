import { DatabaseFault } from "../../db/fault.ts";
import { countRows } from "../../db/statements/select-rows.ts";
import type { Store } from "../../db/statements/store.ts";
import { draftRole } from "../../policy/drafts/graft-draft.ts";
import { allOf, type Predicate } from "../../policy/predicate.ts";
import type { CappedCount, RowChange } from "../../wire/drafts.ts";
import { LouverError } from "../../wire/errors.ts";
import type { Principal } from "../../wire/viewer.ts";
import type { RunContext } from "../context.ts";
import { COUNT_CAP } from "../count-records.ts";
import { findGrant, grantAs } from "../grant.ts";
import type { RowShift } from "./row-shifts.ts";

export type Outcome = RowChange["outcome"];

/** The rows of the caller's own that a person reaches now, and under the draft. Undefined stands for none. */
export type Reach = Record<"before" | "after", Predicate | undefined>;

/** What a count would compare, or why the caller may not have it counted. */
export function reachOf(grafted: RunContext, { role, model }: RowShift, principal: Principal): Reach | Outcome {
  if (!findGrant(grafted, model.name)) return uncountable("Your own role can't open this model.");
  const rowsAs = (name: string): Predicate | undefined => {
    try {
      return grantAs(grafted, { principal, role: name }, model.name).rows;
    } catch (error) {
      const reachesNone =
        error instanceof LouverError && ["MODEL_NOT_ALLOWED", "TENANT_SCOPE_REQUIRED"].includes(error.code);
      if (reachesNone) return undefined;
      throw error;
    }
  };
  try {
    return { before: rowsAs(role), after: rowsAs(draftRole(role)) };
  } catch (error) {
    if (!(error instanceof LouverError && error.code === "FORBIDDEN")) throw error;
    return uncountable("The rows are chosen by a field that your own role does not read in clear.");
  }
}

/** At most two statements. */
export async function countShift(store: Store, { model }: RowShift, { before, after }: Reach): Promise<Outcome> {
  const onlyIn = async (rows: Predicate | undefined, others: Predicate | undefined): Promise<CappedCount> => {
    if (!rows) return { count: 0, accuracy: "exact" };
    const where = others ? allOf([rows, { kind: "fails", of: others }]) : rows;
    const count = await countRows(store, { table: model.table, where }, COUNT_CAP + 1);
    return count > COUNT_CAP ? { count: COUNT_CAP, accuracy: "at_least" } : { count, accuracy: "exact" };
  };
  try {
    return { kind: "counted", gained: await onlyIn(after, before), lost: await onlyIn(before, after) };
  } catch (error) {
    if (!(error instanceof DatabaseFault && error.kind === "timeout")) throw error;
    return uncountable("It takes longer than your role's statement_timeout_ms allows.");
  }
}

function uncountable(why: string): Outcome {
  return { kind: "uncountable", why };
}
