import { expect, test } from "vitest";
import type { AuditRecord } from "@/lib/wire/audit";
import type { Viewer } from "@/lib/wire/viewer";
import { subjectOf, summaryOf } from "./summary";

test.each([
  ["tool", {}],
  ["side_effect", {}],
  ["read", { arguments: {} }],
])("a custom tool's %s record names the tool", (action, inputs) => {
  const record = { model: null, tool_name: "cancel_order", action, inputs } as AuditRecord;
  expect(subjectOf(record, {} as Viewer)).toBe("Cancel order");
});

test("a change to an account has that account as its subject", () => {
  const change = { model: null, action: "user_change", tool_name: "user_disable", inputs: { email: "a@example.com" } };
  expect(subjectOf(change, { models: [] })).toBe("a@example.com");
});

test.each([
  ["schema_change", /schema changed/],
  ["model_close", /no longer fits/],
  ["model_reopen", /fits its table again/],
])("says what a %s record means", (action, words) => {
  const record = { action, tool_name: "policy", model: null, inputs: {}, changed_fields: [], error: null };
  expect(summaryOf(record)).toMatch(words);
});
