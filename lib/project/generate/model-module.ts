import { isRequiredOnCreate } from "../../operations/describe/field-specs.ts";
import { existingFields } from "../../policy/grant.ts";
import type { FieldAccess, Model, ModelAccess } from "../../policy/policy.ts";
import { VIEW_KINDS, type ViewKind } from "../../views/access-modes.ts";
import type { Audience } from "./choose-audience.ts";
import { fieldEntries } from "./field-source.ts";
import { namedViewSource } from "./named-view-source.ts";
import { AS_MODEL, asDerived, asServed, WRAPPERS } from "./rendering.ts";
import { claimName, maskSource, objectSource, pascalCase } from "./source-text.ts";

/** The unformatted module of one model. `taken` holds the names that the index already exports. */
export function modelModule(audience: Audience, access: ModelAccess, name: string, taken: Set<string>): string {
  const { model } = access;
  const fields = [...existingFields(access).values()].filter(
    (field) => audience.isUnrestricted || VIEW_KINDS.some((kind) => field.views[kind]),
  );
  const nameOf = (view: string): string => claimName(taken, name + pascalCase(view));
  const loadName = nameOf("load");
  const body = [
    declaration(name, `z.object(${objectSource(fieldEntries(model, fields, AS_MODEL))})`),
    ...VIEW_KINDS.map((kind) =>
      declaration(kind === "load" ? loadName : nameOf(kind), viewSource(model, name, fields, kind)),
    ),
    ...[...audience.policy.viewsOf(model).values()].map((view) =>
      declaration(nameOf(view.name), namedViewSource(audience.policy, access, view, loadName)),
    ),
  ].join("\n\n");
  const code = body.replace(/"(?:[^"\\\n]|\\.)*"/g, "");
  const used = [...Object.values(WRAPPERS), "partial", "view"].filter((call) =>
    new RegExp(`(?<![.\\w])${call}\\(`).test(code),
  );
  return `import { ${used.sort().join(", ")} } from "louver/views";\nimport { z } from "zod";\n\n${body}\n`;
}

function declaration(name: string, source: string): string {
  return `export const ${name} = ${source};\nexport type ${name} = z.infer<typeof ${name}>;`;
}

/** Derived from the model, then corrected where access modes can't say what the role gets. */
function viewSource(model: Model, name: string, fields: FieldAccess[], kind: ViewKind): string {
  const derived = new Map(fieldEntries(model, fields, asDerived(kind)));
  const served = new Map(fieldEntries(model, fields, asServed(kind)));
  const omitted = [...derived.keys()].filter((field) => !served.has(field));
  const replaced = [...served].filter(([field, source]) => derived.get(field) !== source);
  const optional =
    kind === "create" ? fields.filter((field) => served.has(field.name) && !isRequiredOnCreate(field)) : [];
  const source = [
    `view(${name}, "${kind}")`,
    omitted.length > 0 ? `.omit(${maskSource(omitted)})` : "",
    replaced.length > 0 ? `.extend(${objectSource(replaced)})` : "",
    optional.length > 0 ? `.partial(${maskSource(optional.map((field) => field.name))})` : "",
  ].join("");
  return kind === "update" ? `partial(${source})` : source;
}
