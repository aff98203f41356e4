import * as z from "zod";
import { computedFieldsOf } from "../computed.ts";
import { derivedChecks } from "../derived-rules.ts";
import { accessModesOf } from "../field-modes.ts";
import { childrenOf, defOf, mapSchema, rebuild, someSchema } from "../map-schema.ts";
import { objectView } from "./object-view.ts";
import { andThen, intersectionWithParser } from "./parsing.ts";
import { droppedFrom, type Selection, selectionOf, type ViewChoice } from "./selection.ts";
import { unionView } from "./union-view.ts";
import type { View } from "./view-type.ts";
import { withhold } from "./withhold.ts";

/** The model with only the fields that a view holds, at every depth. The same arguments give the same schema. */
export function view<S extends z.core.SomeType, const Choice extends ViewChoice>(
  model: S,
  choice: Choice,
): View<S, Choice> {
  if (!(model instanceof z.core.$ZodType)) throw new TypeError("A view needs a Zod schema as its model.");
  const selection = selectionOf(choice);
  if (!selection.derived.has(model)) assertMarksAgree(model);
  return viewOf(model as z.core.SomeType as z.ZodType, selection) as View<S, Choice>;
}

function viewOf(model: z.ZodType, selection: Selection): z.ZodType {
  let derived = selection.derived.get(model);
  if (!derived) {
    derived = someSchema(model, (inner) => changesInView(inner, selection))
      ? withShownExamples(derive(model, selection), model, selection)
      : model;
    selection.derived.set(model, derived);
  }
  return derived;
}

function changesInView(schema: z.ZodType, selection: Selection): boolean {
  return defOf(schema).type === "object" && (isComputing(schema) || childrenOf(schema).some(selection.drops));
}

function isComputing(schema: z.ZodType): boolean {
  return Object.keys(computedFieldsOf(schema)).length > 0;
}

function derive(model: z.ZodType, selection: Selection): z.ZodType {
  const viewOfInner = (inner: z.ZodType): z.ZodType => viewOf(inner, selection);
  const def = defOf(model);
  if (def.type === "object") return objectView(model as z.ZodObject, selection, viewOfInner);
  if (def.type === "union") return unionView(model as z.ZodUnion, selection, viewOfInner);

  const mapped = rebuild(mapSchema(model, viewOfInner), {
    checks: derivedChecks(model, droppedFrom([model], selection)),
  });
  // Zod hands out a default or a fallback without parsing it, and prints it in JSON Schema.
  const shown = (value: unknown): unknown => {
    const inner = childrenOf(mapped)[0] as z.ZodType;
    const parsed = someSchema(model, isComputing) ? inner.safeParse(value) : undefined;
    return parsed?.success ? parsed.data : withhold(value, [model], selection);
  };
  switch (def.type) {
    case "default":
    case "prefault":
      return rebuild(mapped, {
        get defaultValue(): unknown {
          return shown(def.defaultValue);
        },
      });
    case "catch":
      return rebuild(mapped, { catchValue: (context: z.core.$ZodCatchCtx) => shown(def.catchValue(context)) });
    case "intersection":
      // One side may let through what the other drops.
      return intersectionWithParser(
        mapped,
        {},
        (_view, parse) => (payload, context) =>
          andThen(parse(payload, context), (result) =>
            Object.assign(result, { value: withhold(result.value, [model], selection) }),
          ),
      );
    default:
      return mapped;
  }
}

/** Examples are printed in JSON Schema, so they lose the fields that the view drops. */
function withShownExamples(derived: z.ZodType, model: z.ZodType, selection: Selection): z.ZodType {
  const metadata = z.globalRegistry.get(derived);
  if (Array.isArray(metadata?.examples)) {
    const examples = metadata.examples.map((example) => withhold(example, [model], selection));
    z.globalRegistry.add(derived, { ...metadata, examples });
  }
  return derived;
}

/** A mark on a union's option or a tuple's item counts for the whole field, so differing marks would show too much. */
function assertMarksAgree(model: z.core.SomeType): void {
  const marksIn = (schema: z.ZodType): Set<unknown> =>
    new Set(childrenOf(schema).flatMap((member) => accessModesOf(member)?.join() ?? []));
  const hasMembers = (schema: z.ZodType): boolean => ["union", "tuple", "intersection"].includes(defOf(schema).type);
  if (someSchema(model, (inner) => hasMembers(inner) && marksIn(inner).size > 1)) {
    throw new Error(
      "The members of a union, tuple or intersection have different access modes. Mark the field instead.",
    );
  }
}
