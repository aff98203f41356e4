import { expect, it } from "vitest";
import { fieldEntry } from "./field-entries";

const why = "The support role gets this field masked.";

it.each([
  [`${why} It can't change it.`, ["It can't change it."]],
  ["The database makes this value.", ["The database makes this value."]],
  [why, []],
])("does not repeat the deciding rule from %j", (update, more) => {
  const entry = fieldEntry({
    field: "ssn",
    why,
    path: "roles.support.models.customers.fields.ssn",
    line: 1,
    action: "mask",
    lookup: false,
    has_parts: false,
    required: false,
    views: { load: true, create_result: true, create: false, update: false },
    unwritable: { update },
  });
  expect(entry.more).toEqual(more);
});
