import { LouverError } from "../../wire/errors.ts";
import type { Revealed } from "../../wire/reveal.ts";
import type { RunContext } from "../context.ts";
import { findRow } from "../read/find-row.ts";
import { plainKey } from "../record-key.ts";
import { runOnModel } from "../record-operation.ts";
import { revealRequest } from "../requests.ts";
import { spendPermit } from "./permits.ts";
import { countReveal, prepareTurn, takeTurn } from "./reveal-limit.ts";
import { clearValue, revealableTarget, selectTarget } from "./reveal-target.ts";

const REVEAL = { tool: "reveal", action: "reveal", request: revealRequest } as const;

/** One protected value of one record. The count, the permit and the audit record commit together, before it leaves. */
export function revealValue(context: RunContext, input: unknown): Promise<Revealed> {
  return runOnModel(context, REVEAL, input, async ({ grant, trail }, request, commit) => {
    const target = revealableTarget(grant, request.field);
    trail.noteRule(target.part.rule.path);
    assertReasonGiven(request.reason);
    await prepareTurn(context);

    return commit(async (run) => {
      await takeTurn(run);
      const row = await findRow(run, request.key, { selection: selectTarget(grant, target) });
      const key = plainKey(grant.model, grant.model.keyColumns.map(row.cell)) ?? "";
      trail.noteRows(grant.model, [key]);
      if (target.permission === "require_approval") {
        const approvalId = await spendPermit(run, { key, field: target.name });
        if (!approvalId) throw new LouverError("FORBIDDEN", `Revealing "${target.name}" needs approval.`);
        trail.noteInputs({ approval_id: approvalId });
      }
      const left = await countReveal(run);
      trail.noteRevealed(grant.model, target.name);
      return {
        field: target.name,
        value: clearValue(context.services, target, row),
        show_seconds: grant.access.role.reveals.show_seconds,
        reveals_left: left,
      };
    });
  });
}

function assertReasonGiven(reason: string | undefined): void {
  if (reason?.trim()) return;
  const problem = "Give a reason for seeing this value.";
  throw new LouverError("VALIDATION_ERROR", problem, { fields: {}, reason: problem });
}
