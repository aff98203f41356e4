import { assertWithinBudget } from "../../policy/budget.ts";
import type { DeletePreview } from "../../wire/delete-preview.ts";
import { assertWithinCap, findTargets } from "../bulk/lock-targets.ts";
import type { RunContext } from "../context.ts";
import { fieldFiltersOf } from "../read/resolve-filters.ts";
import { runOnModel } from "../record-operation.ts";
import { deletePreviewRequest } from "../requests.ts";
import { assertMayWrite } from "../write/assert-may-write.ts";
import { followKeys, linkColumns } from "./follow-keys.ts";
import { writeThrough } from "./obstacles.ts";
import { affectedBy, blockersOf, overLimit } from "./summarise.ts";

const PREVIEW = { tool: "delete_preview", action: "read", request: deletePreviewRequest } as const;

/** What deleting these records would do to others that the role can see. It locks and writes nothing. */
export function previewDelete(context: RunContext, input: unknown): Promise<DeletePreview> {
  return runOnModel(context, PREVIEW, input, async (run, target) => {
    const { grant, trail } = run;
    assertMayWrite(run, "delete");
    assertWithinBudget(grant.access.role.budget, { filters: fieldFiltersOf(target.filters ?? []).length });
    const roots = await findTargets(run, target, { selection: linkColumns(grant.model) });
    assertWithinCap(run, roots.length);
    trail.entry.row_count = roots.length;

    const isSoft = grant.model.softDelete !== undefined;
    const reach = await followKeys(run, isSoft ? [] : roots, "preview");
    const others = reach.rows.filter(({ obstacle }) => !obstacle);
    const writes = [
      { access: grant.access, kind: "delete" as const },
      ...others.map((other) => ({ access: other.grant.access, kind: writeThrough(other.relation) })),
    ];
    return {
      count: roots.length,
      is_soft: isSoft,
      deleted: affectedBy(reach, "cascade"),
      set_null: affectedBy(reach, "set_null"),
      set_default: affectedBy(reach, "set_default"),
      blocked_by: [...blockersOf(reach), ...overLimit(reach).map(({ allowed: _allowed, ...blocker }) => blocker)],
      needs_approval: writes.some(({ access, kind }) => access.writes[kind].permission === "require_approval"),
      needs_reason: writes.some(({ access }) => access.requireReason),
    };
  });
}
