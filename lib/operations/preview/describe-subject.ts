import type { Grant } from "../../policy/grant.ts";
import { partAt, wholePart } from "../../policy/parts/part.ts";
import type { ModelAccess } from "../../policy/policy.ts";
import { principalValue } from "../../policy/policy-value.ts";
import { jsonEqual } from "../../views/json.ts";
import type { HeldBack, NeededValue, PreviewQuery, PreviewSubject } from "../../wire/preview.ts";
import type { Actor, RunContext } from "../context.ts";
import { reachableModels } from "../describe/model-summary.ts";
import { findGrant } from "../grant.ts";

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

/** Those of every model and not only the chosen one, since a list names the rows of the models that it refers to. */
function neededValues(context: PreviewContext, accesses: ModelAccess[], model: string | null): NeededValue[] {
  const namesIn = ({ scopes }: ModelAccess): string[] =>
    scopes.flatMap(({ value }) => (value.kind === "principal" ? value.path.join(".") : []));
  const required = accesses.filter((access) => access.model.name === model).flatMap(namesIn);
  return [...new Set(accesses.flatMap(namesIn))]
    .filter((name) => name !== "roles")
    .map((name) => {
      const value = principalValue(context.previewing.principal, name.split("."));
      return {
        name,
        borrowed: name === "tenant_id" && context.principal.tenant_id !== null,
        value: typeof value === "string" ? value : null,
        required: required.includes(name),
      };
    });
}

/** Compares the grant that the preview runs under with the one that its subject would have. */
function heldBackIn(context: PreviewContext, model: string | null): Omit<HeldBack, "models"> {
  const shown = model === null ? undefined : findGrant(context, model);
  const theirs = shown && findGrant({ ...context, ...context.previewing, previewing: undefined }, shown.model.name);
  if (!shown || !theirs) return { fields: [], rows: false };
  return { fields: heldBackFields(theirs, shown), rows: hasFurtherScope(theirs, shown) };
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

function hasFurtherScope(theirs: Grant, shown: Grant): boolean {
  return shown.scopes.some(
    ({ column, value }) => !theirs.scopes.some((scope) => scope.column === column && jsonEqual(scope.value, value)),
  );
}
