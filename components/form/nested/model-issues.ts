import { fromJSONSchema } from "zod";
import { diffValue } from "@/lib/views/diff";
import { getOwn, isJsonObject, type JsonObject, type JsonValue } from "@/lib/views/json";
import { patchIssues } from "@/lib/views/patch-issues";
import type { PartProblem } from "../draft/field-error";
import type { FormField } from "../draft/form-field";
import { wordIssue } from "./issue-wording";
import { isRecord, isStandIn, itemPlace, keyPlace, type Place, rootPlace } from "./place";
import { kindOf, listAt, propertiesOf, variantsFor } from "./shape";

/** What the field's model finds wrong with an edit. Faults that the stored value already had elsewhere don't count. */
export function modelIssues(field: FormField, start: JsonValue | undefined, edited: JsonValue): PartProblem[] {
  const patch = diffValue(start, edited);
  if (patch === undefined || edited === null) return [];
  const rules = rulesFor(rootPlace(field), edited, start);
  const issues = patchIssues(fromJSONSchema(rules), start ?? undefined, edited, patch);
  const problems = issues.map((issue) => ({ path: issue.path.join("."), message: wordIssue(issue, rules, edited) }));
  // One message a part: a format and its pattern fail together.
  return problems.filter(({ path }, at) => problems.findIndex((other) => other.path === path) === at);
}

/**
 * The model's JSON Schema cut to one value. A union is narrowed to the variant on show, so that a message names the
 * faulty part and not the union, and what the role can't see or write has no rules: a mask would break them.
 */
function rulesFor(place: Place, value: JsonValue | undefined, stored: JsonValue | undefined): JsonObject {
  if (place.mode === "read" || place.mode === "omit" || isStandIn(place, value, stored)) return {};
  if (value === null && place.nullable) return {};
  const likely = variantsFor(place, value);
  // Nothing inside a value of the wrong type is worth checking.
  const rules =
    likely.length > 0
      ? likely.map((variant) => variantRules(place, variant, value, stored))
      : place.variants.map((variant): JsonObject => (variant.enum ? variant : { type: variant.type ?? null }));
  if (likely.length === 0 && isJsonObject(value) && rules.some(({ type }) => type === "object")) return { not: {} };
  return rules.length > 1 ? { anyOf: rules } : (rules[0] ?? { type: "null" });
}

function variantRules(
  place: Place,
  variant: JsonObject,
  value: JsonValue | undefined,
  stored: JsonValue | undefined,
): JsonObject {
  const { default: _default, id: _id, $id, $schema, ...own } = variant;
  if (typeof value === "string" && kindOf(variant) === "string") return textRules(own, value);
  if (Array.isArray(value)) {
    const prefixItems = value.map((item, index) => rulesFor(itemPlace(place, variant, index), item, stored));
    const { contains, ...rest } = own;
    return { ...rest, prefixItems, items: variant.items !== false };
  }
  if (!isJsonObject(value)) return own;
  const keys = new Set([...Object.keys(propertiesOf(variant)), ...(isRecord(variant) ? Object.keys(value) : [])]);
  const children = [...keys].map((key) => ({ key, child: keyPlace(place, variant, key), held: getOwn(value, key) }));
  const isNeeded = ({ mode, optional, notes }: Place): boolean =>
    mode === "edit" && !optional && notes.default === undefined;
  const { propertyNames } = variant;
  return {
    type: "object",
    properties: Object.fromEntries(children.map(({ key, child, held }) => [key, rulesFor(child, held, stored)])),
    required: children.filter(({ child }) => isNeeded(child)).map(({ key }) => key),
    ...(isJsonObject(propertyNames) && listAt(propertyNames, "enum").length > 0 && { propertyNames }),
  };
}

/** JSON Schema loses a pattern's flags, so text that might pass with them is left for the server to judge. */
function textRules(rules: JsonObject, text: string): JsonObject {
  const { pattern, format, ...rest } = rules;
  if (typeof pattern !== "string") return rules;
  const mightPass = ["", "ims", "imsu"].some((flags) => {
    try {
      return new RegExp(pattern, flags).test(text);
    } catch {
      return false;
    }
  });
  return mightPass ? rest : rules;
}
