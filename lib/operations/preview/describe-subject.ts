import type { Grant } from "../../policy/grant.ts";
import { partAt, wholePart } from "../../policy/parts/part.ts";
import type { HeldBack, PreviewQuery, PreviewSubject } from "../../wire/preview.ts";
import type { Actor, RunContext } from "../context.ts";
import { reachableModels } from "../describe/model-summary.ts";
import { findGrant } from "../grant.ts";
import { mayHoldBackRows } from "./held-back-rows.ts";
import { neededValues } from "./needed-values.ts";

export type PreviewContext = RunContext & { previewing: Actor };

/** Who is previewed, on which model, and where the previewer's own role gets in the way. It reads no records. */
export function describeSubject(context: PreviewContext, query: PreviewQuery): PreviewSubject {
  const { policy, previewing } = context;
  const models = reachableModels(context).map(({ name, label }) => ({ name, label }));
  const model = query.model ?? models[0]?.name ?? null;
  const theirModels = [...policy.models.keys()].flatMap((name) => policy.accessTo(previewing.role, name) ?? []);
  const sharedModels = theirModels.filter((access) => policy.accessTo(context.role, access.model.name));
  const isPerson = query.person !== undefined;
  return {
    role: previewing.role,
    person: isPerson ? previewing.principal.email : null,
    needs: isPerson ? [] : neededValues(context, sharedModels, model),
    models,
    model,
    held_back: { ...heldBackIn(context, model), models: theirModels.length - sharedModels.length },
  };
}

/** Compares the grant that the preview runs under with the one that its subject would have. */
function heldBackIn(context: PreviewContext, model: string | null): Omit<HeldBack, "models"> {
  const shown = model === null ? undefined : findGrant(context, model);
  const theirs = shown && findGrant({ ...context, ...context.previewing, previewing: undefined }, shown.model.name);
  if (!shown || !theirs) return { fields: [], rows: false };
  return { fields: heldBackFields(theirs, shown), rows: mayHoldBackRows(context, theirs) };
}

function heldBackFields(theirs: Grant, shown: Grant): HeldBack["fields"] {
  return [...theirs.fields.values()].flatMap((field) => {
    const shownField = shown.fields.get(field.name);
    return [[], ...(shownField?.parts?.named ?? [])].flatMap((path) => {
      const { action, maskPattern, views } = partAt(wholePart(field), path);
      const part = shownField && partAt(wholePart(shownField), path);
      const isUnknown = path.length > 0 && part?.action === "deny";
      if (!views.load || isUnknown || (part?.action === action && part.maskPattern === maskPattern)) return [];
      const label = [field.settings.label, ...path].join(" › ");
      return { name: [field.name, ...path].join("."), label, theirs: action, shown: part?.action ?? "deny" };
    });
  });
}
