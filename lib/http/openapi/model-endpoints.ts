import type { RunContext } from "../../operations/context.ts";
import { fieldSpecs } from "../../operations/describe/field-specs.ts";
import { mayNeedApproval } from "../../operations/import/tally.ts";
import { sectionsOf } from "../../operations/preview/under-preview.ts";
import type { Grant } from "../../policy/grant.ts";
import { followsDelete } from "../../policy/takes-requests.ts";
import { VIEW_KINDS } from "../../views/access-modes.ts";
import type { JsonObject } from "../../views/json.ts";
import { LIST_EXPORT_FORMATS } from "../../wire/exports.ts";
import { IMPORT_MODES } from "../../wire/imports.ts";
import type { WriteKind } from "../../wire/models.ts";
import type { Endpoint } from "./endpoint.ts";
import { addNamedViews, addPatch, addView, type DescribedModel, defineValues, rowOf } from "./model-schemas.ts";
import { readInputs } from "./read-inputs.ts";
import { ANY_OBJECT, INTEGER, listOf, objectOf, oneOfNames, pageOf, ref, type Schemas, TEXT } from "./schema-parts.ts";

/** By method and path. A route that the role may not use on this model has `false`. */
type Endpoints = Record<string, Endpoint | false>;

const MODEL = "/api/v1/models/{model}";
const RECORD = `${MODEL}/records/{key}`;
const BULK_INPUTS: Schemas = {
  ids: listOf(TEXT),
  expected_count: { ...INTEGER, description: "If another number of records is found, the reply is CONFLICT." },
};

export function modelEndpoints(
  context: RunContext,
  model: DescribedModel,
  models: ReadonlyMap<string, DescribedModel>,
): Endpoints {
  const { grant, name, components } = model;
  const hasKey = grant.model.keyColumns.length > 0;
  const row = components.add(`${name}Row`, rowOf(defineValues(model, models)));
  addView(model, "load");
  const views = addNamedViews(context, model);
  const inputs = readInputs(model, views);
  const parts = objectOf({ fields: listOf(ANY_OBJECT), relations: listOf(ANY_OBJECT), views: listOf(ANY_OBJECT) });
  return {
    [`GET ${MODEL}`]: {
      id: `describe${name}`,
      summary: "The model's fields, relations and views",
      reply: { allOf: [ref("ModelSummary"), parts] },
    },
    [`GET ${MODEL}/views/{view}`]: {
      id: `describe${name}View`,
      summary: "A view as JSON Schema",
      inputs: { view: oneOfNames([...VIEW_KINDS, ...views]) },
      reply: ANY_OBJECT,
    },
    [`GET ${MODEL}/records`]: { id: `list${name}`, summary: "A page of records", inputs, reply: pageOf(row) },
    [`GET ${MODEL}/count`]: { id: `count${name}`, summary: "Count records", inputs, reply: ref("RecordCount") },
    [`GET ${RECORD}`]: hasKey && { id: `get${name}`, summary: "One record", inputs, reply: row },
    [`GET ${RECORD}/history`]: hasKey && {
      id: `get${name}History`,
      summary: "A record's writes, newest first",
      reply: pageOf(ANY_OBJECT),
    },
    [`GET ${RECORD}/readers`]: hasKey &&
      sectionsOf(context).includes("audit") && {
        id: `get${name}Readers`,
        summary: "Who has seen or changed a record",
        reply: ANY_OBJECT,
      },
    [`POST ${RECORD}/reveal`]: hasKey && revealEndpoint(model),
    ...exportEndpoints(model, inputs),
    ...writeEndpoints(model, row, inputs),
  };
}

function exportEndpoints({ name, grant }: DescribedModel, listing: Schemas): Endpoints {
  if (!grant.access.exports.allowed) return {};
  const select = { ...listOf(TEXT), description: "The columns, in order: fields, and relations of the view." };
  const shared = { inputs: { ...listing, select, format: oneOfNames(LIST_EXPORT_FORMATS) }, required: ["format"] };
  return {
    [`GET ${MODEL}/export`]: { ...shared, id: `export${name}`, summary: "Download every matching record" },
    [`POST ${MODEL}/exports`]: {
      ...shared,
      id: `prepare${name}Export`,
      summary: "Prepare a download whose progress can be followed",
      reply: ref("ExportProgress"),
    },
  };
}

function writeEndpoints(model: DescribedModel, row: JsonObject, matching: Schemas): Endpoints {
  const { name, grant } = model;
  const { writes, requireReason } = grant.access;
  const may = (kind: WriteKind): boolean => writes[kind].permission !== "deny";
  const write = (kind: WriteKind, summary: string, required: string[]): Endpoint => ({
    id: kind + name,
    summary,
    required: requireReason ? [...required, "reason"] : required,
    approval:
      writes[kind].permission === "require_approval"
        ? "always"
        : kind === "delete" && cascades(grant.relations)
          ? "sometimes"
          : undefined,
  });
  const bulk = (kind: WriteKind, summary: string, inputs: Schemas): Endpoint => ({
    ...write(kind, summary, Object.keys(inputs)),
    id: `${kind}Many${name}`,
    description: "Takes `ids`, or `filters` and `search`. It writes all of the records or none.",
    inputs: { ...matching, ...BULK_INPUTS, ...inputs },
    reply: objectOf({ count: INTEGER, keys: listOf(TEXT) }),
  });
  const patch = may("update") ? addPatch(model) : ANY_OBJECT;
  if (may("update")) addView(model, "update");
  return {
    [`POST ${MODEL}/records`]: may("create") && {
      ...write("create", "Create a record", ["data"]),
      inputs: { data: addView(model, "create") },
      reply: rowOf(addView(model, "create_result")),
    },
    [`PATCH ${RECORD}`]: may("update") && {
      ...write("update", "Change some of a record's fields", ["data"]),
      description: "An absent field is kept, null sets NULL, objects merge and arrays replace.",
      inputs: {
        data: patch,
        expected: { ...ANY_OBJECT, description: "What you saw for the fields in `data`. A difference is a CONFLICT." },
      },
      reply: row,
    },
    [`DELETE ${RECORD}`]: may("delete") && write("delete", "Delete a record", []),
    [`POST ${MODEL}/bulk-update`]: may("update") && bulk("update", "Make one change to many records", { data: patch }),
    [`POST ${MODEL}/bulk-delete`]: may("delete") && bulk("delete", "Delete many records", {}),
    [`POST ${MODEL}/import`]: (may("create") || may("update")) && {
      id: `import${name}`,
      summary: "Inspect, try or commit a CSV, TSV or xlsx file",
      inputs: { mode: oneOfNames([...IMPORT_MODES]), options: ANY_OBJECT },
      required: ["mode"],
      reply: ANY_OBJECT,
      approval: mayNeedApproval(grant) ? "sometimes" : undefined,
    },
    [`POST ${MODEL}/delete-preview`]: may("delete") && {
      id: `preview${name}Delete`,
      summary: "What a delete would do to other records, or what stops it",
      description: "Takes `ids`, or `filters` and `search`. It covers only records that the role can see.",
      inputs: { ...matching, ids: listOf(TEXT) },
      reply: ref("DeletePreview"),
    },
    [`GET ${RECORD}/restore`]: may("create") && {
      id: `describe${name}Restore`,
      summary: "What restoring a deleted record would bring back",
      reply: ANY_OBJECT,
    },
  };
}

/** The rows that a delete reaches may need approval where its own does not. */
function cascades(relations: Grant["relations"]): boolean {
  return [...relations.values()].some(({ relation }) => followsDelete(relation));
}

function revealEndpoint({ grant, name }: DescribedModel): Endpoint | false {
  const targets = fieldSpecs(grant, "load")
    .flatMap((field) => [
      field,
      ...(field.parts ?? []).map(({ path, reveal }) => ({ name: [field.name, ...path].join("."), reveal })),
    ])
    .filter(({ reveal }) => reveal);
  if (targets.length === 0) return false;
  // Not an enum: a path inside a JSON value may be named too.
  const field = { ...TEXT, examples: targets.map((target) => target.name) };
  return {
    id: `reveal${name}Value`,
    summary: "One protected value in clear",
    inputs: { field },
    required: ["field", "reason"],
    reply: ref("Revealed"),
    approval: targets.some(({ reveal }) => reveal === "require_approval") ? "sometimes" : undefined,
  };
}
