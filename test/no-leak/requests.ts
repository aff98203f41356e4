// Generated requests. They aim at hidden fields and rows as readily as at readable ones.
import fc from "fast-check";
import { ROW_COUNTS, VALUES } from "./world.ts";

const HOME_PATCHES = [
  { city: "Waco" },
  { street: "18 Fox Road" },
  { rooms: [{ name: "Den" }] },
  { rooms: { $remove: [{ name: "Hall", size: 10 }] } },
];
const FIELDS = {
  teams: { ...VALUES.teams, tenant_id: [[1, 2, 3]], id: [[0, 1, 2, 50]] },
  people: {
    ...VALUES.people,
    badge: [["Ann Lee 31"]],
    home: [HOME_PATCHES],
    tenant_id: [[1, 2, 3]],
    id: [[0, 1, 2, 50]],
  },
  roster: { name: VALUES.people.name, age: VALUES.people.age, tenant_id: [[1, 2, 3]] },
};
const RELATIONS = { teams: ["people", "people"], people: ["team", "teams"] };
const WORDS = ["lee", "ann", "sales", "example", "555", "ann@example.com", "fox", "2"];

const optional = (shape) => fc.record(shape, { requiredKeys: [], noNullPrototype: true });
const record = (shape) => fc.record(shape, { noNullPrototype: true });
const merged = (...parts) => fc.tuple(...parts).map((objects) => Object.assign({}, ...objects));

export const fieldOf = (model) => fc.constantFrom(...Object.keys(FIELDS[model]));
export const valueFor = (model, field) =>
  fc.constantFrom(...FIELDS[model][field].flat()).map((value) => (field === "profile" ? JSON.parse(value) : value));
export const keyOf = (model) =>
  fc.constantFrom(0, 50, ...Array.from({ length: ROW_COUNTS[model] }, (_, at) => at + 1)).map(String);
export const anyModel = (requestFor) =>
  fc
    .constantFrom("people", "people", "teams", "roster")
    .chain((model) => merged(fc.constant({ model }), requestFor(model)));
export const keyedModel = (requestFor) =>
  fc
    .constantFrom("people", "people", "teams")
    .chain((model) => merged(record({ model: fc.constant(model), key: keyOf(model) }), requestFor(model)));

function fieldFilter(model) {
  return fieldOf(model).chain((field) => {
    const value = valueFor(model, field);
    const withOperator = (operators, operand) =>
      record({ field: fc.constant(field), op: fc.constantFrom(...operators), value: operand });
    return fc.oneof(
      withOperator(["eq", "neq", "lt", "lte", "gt", "gte"], value),
      withOperator(["in", "not_in", "between"], fc.tuple(value, value)),
      withOperator(["is_null"], fc.boolean()),
      withOperator(["contains", "starts_with", "ends_with"], fc.constantFrom(...WORDS)),
    );
  });
}

export function matching(model) {
  const filter = fc.oneof(fieldFilter(model), record({ or: fc.array(fieldFilter(model), { maxLength: 2 }) }));
  return optional({ filters: fc.array(filter, { maxLength: 1 }), search: fc.constantFrom("", "", ...WORDS) });
}

export function shaping(model, depth = 2) {
  const [relation, target] = RELATIONS[model] ?? [];
  const include =
    relation && depth > 0 ? { include: fc.tuple(merged(fc.constant({ relation }), shaping(target, depth - 1))) } : {};
  return optional({ select: fc.array(fieldOf(model), { maxLength: 1 }), ...include });
}

export function listing(model) {
  const order = fc.array(record({ field: fieldOf(model), direction: fc.constantFrom("asc", "desc") }), {
    maxLength: 1,
  });
  return merged(
    matching(model),
    shaping(model),
    optional({ order, labels: fc.boolean(), limit: fc.integer({ min: 2, max: 5 }) }),
  );
}

export function values(model) {
  const likelyWritable = fc.constantFrom(
    ...(model === "people" ? ["home", "home", "name", "age"] : ["name", "budget"]),
  );
  return fc
    .oneof(fieldOf(model), likelyWritable, likelyWritable)
    .chain((field) => valueFor(model, field).map((value) => ({ [field]: value })));
}

export { merged, optional, record };
