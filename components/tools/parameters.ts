// A tool's JSON Schema as the fields of a form, and that form's values as the tool's arguments.
import { numberOrText } from "@/components/form/nested/edits";
import { kindOf, listAt, propertiesOf, type Shape, shapeOf } from "@/components/form/nested/shape";
import { valueText } from "@/components/values/format";
import type { FieldSpec, FieldType } from "@/lib/views/field";
import { getOwn, type JsonObject, type JsonValue } from "@/lib/views/json";
import { labelFor } from "@/lib/views/labels";
import type { ModelDescription } from "@/lib/wire/models";
import type { ToolDescription } from "@/lib/wire/tools";

/** With `model`, the key is picked from its records where a key is its column's plain value. */
export function parameterSpecs(tool: ToolDescription, model?: ModelDescription): FieldSpec[] {
  const root = tool.input_schema;
  return Object.entries(propertiesOf(root)).map(([name, schema]): FieldSpec => {
    const shape = shapeOf(schema, root);
    const { title, description, default: fallback } = shape.notes;
    const type = typeOf(shape);
    const isKey = name === tool.key_parameter;
    return {
      name,
      label: typeof title === "string" ? title : labelFor(name),
      description: typeof description === "string" ? description : undefined,
      type,
      nullable: shape.nullable,
      required: listAt(root, "required").includes(name),
      default: fallback === undefined ? undefined : valueText(fallback),
      primary_key: false,
      action: "allow",
      filterable: false,
      sortable: false,
      ...(type.kind === "json" && { schema: { ...(schema as JsonObject), $defs: root.$defs ?? {} } }),
      ...(isKey && model && pickedFrom(model, name)),
    };
  });
}

/** A control's value in the JSON type that its parameter takes. A number keeps every digit. */
export function argumentFor({ input_schema: root }: ToolDescription, name: string, value: JsonValue): JsonValue {
  const shape = shapeOf(getOwn(propertiesOf(root), name), root);
  if (value === null || typeOf(shape).kind === "json") return value;
  const text = valueText(value);
  const choice = shape.variants.flatMap((each) => listAt(each, "enum")).find((each) => valueText(each) === text);
  if (choice !== undefined) return choice;
  const kinds = shape.variants.map(kindOf);
  if (kinds.includes("string")) return text;
  return kinds.includes("number") ? numberOrText(text) : value;
}

function typeOf({ variants }: Shape): FieldType {
  const [variant, ...others] = variants;
  if (!variant) return { kind: "json" };
  if (others.length > 0) {
    const kinds = variants.map(kindOf);
    const isText = kinds.includes("string") && kinds.every((kind) => ["string", "number", "choice"].includes(kind));
    return { kind: isText ? "text" : "json" };
  }
  switch (kindOf(variant)) {
    case "choice":
      return { kind: "enum", values: listAt(variant, "enum").map(valueText) };
    case "boolean":
      return { kind: "boolean" };
    case "number":
      return variant.type === "integer" ? integerType(variant) : { kind: "decimal" };
    case "string":
      return stringType(variant);
    default:
      return { kind: "json" };
  }
}

function integerType({ minimum, maximum }: JsonObject): FieldType {
  const bound = (given: JsonValue | undefined, otherwise: number): string =>
    String(Number.isSafeInteger(given) ? given : otherwise);
  return {
    kind: "integer",
    min: bound(minimum, Number.MIN_SAFE_INTEGER),
    max: bound(maximum, Number.MAX_SAFE_INTEGER),
  };
}

function stringType({ format, maxLength }: JsonObject): FieldType {
  if (format === "date" || format === "uuid") return { kind: format };
  if (format === "date-time") return { kind: "timestamp", zone: "required", fraction_digits: 6 };
  return { kind: "text", max_length: typeof maxLength === "number" ? maxLength : undefined };
}

function pickedFrom(model: ModelDescription, parameter: string): Partial<FieldSpec> {
  const [column, ...others] = model.fields.filter(({ primary_key }) => primary_key);
  if (column?.action !== "allow" || others.length > 0 || !["integer", "uuid"].includes(column.type.kind)) return {};
  const columns = [{ field: parameter, target_field: column.name }];
  return { type: column.type, reference: { relation: parameter, model: model.name, columns } };
}
