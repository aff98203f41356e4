import { expect, test } from "vitest";
import * as z from "zod";
import { stringifyJson } from "@/lib/views/json-text";
import { toJsonSchema } from "@/lib/views/to-json-schema";
import { failureText } from "./failure-text";
import { argumentFor, parameterSpecs } from "./parameters";
import { planChart, unwrapRecords } from "./result/layout";

const parameters = z.object({
  id: z.union([z.string(), z.int()]),
  count: z.int().min(1).max(9),
  rate: z.number().nullable(),
  size: z.literal([10, 20]).default(10),
  from: z.iso.date().optional().describe("The first day"),
  lines: z.array(z.object({ sku: z.string() })),
});
const tool = {
  name: "sample",
  description: "",
  input_schema: toJsonSchema(parameters),
  built_in: false,
  read_only: false,
  destructive: false,
};

test("each parameter gets the control of its type", () => {
  expect(parameterSpecs(tool)).toMatchObject([
    { label: "ID", type: { kind: "text" }, required: true },
    { type: { kind: "integer", min: "1", max: "9" } },
    { type: { kind: "decimal" }, nullable: true },
    { type: { kind: "enum", values: ["10", "20"] }, required: false, default: "10" },
    { type: { kind: "date" }, required: false, description: "The first day" },
    { type: { kind: "json" }, schema: { type: "array" } },
  ]);
});

test("a value is sent in its parameter's JSON type, with every digit", () => {
  const sent = (name: string, text: string) => stringifyJson(argumentFor(tool, name, text));
  expect(sent("id", "007")).toBe('"007"');
  expect(sent("count", "7")).toBe("7");
  expect(sent("size", "20")).toBe("20");
  expect(sent("rate", "0.12345678901234567891")).toBe("0.12345678901234567891");
});

test("rows are charted when one column names them and the rest are amounts", () => {
  const years = [
    { year: 2024, orders: 3, revenue: "10.50" },
    { year: 2025, orders: 0, revenue: null },
  ];
  expect(planChart(years)).toEqual({ label: "year", measures: ["orders", "revenue"] });
  expect(planChart(years.slice(1))).toBeUndefined();
  expect(planChart(years.map((row) => ({ ...row, year: 2024 })))).toBeUndefined();
  expect(planChart(years.map((row) => ({ ...row, note: "late" })))).toBeUndefined();
});

test("a record that a step gave is shown as its values", () => {
  const record = { key: "1", values: { name: "Tent" } };
  expect(unwrapRecords(record)).toEqual({ name: "Tent" });
  expect(unwrapRecords({ rows: [record], total: 1 })).toEqual({ rows: [{ name: "Tent" }], total: 1 });
  expect(unwrapRecords({ ...record, note: "kept" })).toEqual({ ...record, note: "kept" });
});

test("a tool's own message is shown along with its fields' messages, and none is said twice", () => {
  const shown = (message: string, summary: string) =>
    failureText(tool, { code: "VALIDATION_ERROR", message, details: { fields: { count: "Too many." } } }, summary);
  expect(shown("Only 3 are left.", "Check Count.")).toBe("Only 3 are left. Check Count.");
  expect(shown("count: Too many.", "Check Count.")).toBe("Check Count.");
  expect(shown("Only 3 are left.", "Only 3 are left. Count: Too many.")).toBe("Only 3 are left. Count: Too many.");
});
