import { expect, test } from "vitest";
import { shownColumns } from "./shown-columns";

const customer = { name: "customer", fields: [{ name: "email" }] };
const DESCRIPTION = {
  fields: ["id", "status", "total", "notes"].map((name) => ({ name })),
  views: [{ name: "summary", fields: ["status", "id"], relations: [customer] }],
  default_views: { list: "summary" },
  max_selected_fields: 3,
};

test.each([
  [[], ["status", "id"], {}],
  [["gone"], ["status", "id"], {}],
  [["total", "gone", "id", "total"], ["total", "id"], { select: ["total", "id"] }],
  [["notes", "customer"], ["notes"], { select: ["notes"], include: [{ relation: "customer", select: ["email"] }] }],
  [["notes", "total", "status", "id"], ["notes", "total", "status", "id"], { view: "load" }],
])("the columns %j show %j, and read %j", (columns, fields, shape) => {
  const chosen = shownColumns(DESCRIPTION, "", columns);
  expect([chosen.shown.fields, chosen.shape]).toEqual([fields, shape]);
});
