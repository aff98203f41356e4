import { expect, test } from "vitest";
import { column, policyOf, table } from "../../test/support/paper-catalogue.ts";
import { VIEW_KINDS } from "../views/access-modes.ts";
import type { Table } from "./catalogue.ts";

const NOTES = table("notes", [
  "id",
  "body",
  "__proto__",
  column("words", { generated: "always" }),
  column("vault", { privileges: { select: false, insert: true, update: true } }),
]);

interface Case {
  access?: string;
  rule?: string;
  writes?: string;
  scoping?: string;
  name?: string;
  notes?: Table;
}

function fieldOf({ access, rule = "allow", writes = "", scoping = "", name = "body", notes = NOTES }: Case) {
  const text = `version: 1
models: { notes: { fields: { ${name}: { ${access ? `access: ${access}` : ""} } } } }
roles:
  editor:
    models:
      notes:
        fields: { ${name}: ${rule} }
        scoping: { ${scoping} }
        write_policy: { create: allow, update: allow, ${writes} }`;
  return policyOf(text, [notes]).accessTo("editor", "notes")?.fields.get(name);
}

function viewsOf(given: Case): string {
  const views = fieldOf(given)?.views;
  return VIEW_KINDS.filter((view) => views?.[view]).join(" ");
}

test.each([
  [undefined, "create create_result update load"],
  ["read_and_write", "create create_result update load"],
  ["read_only", "create_result load"],
  ["write_only", "create update"],
  ["read_only_on_creation", "create_result"],
  ["write_only_on_creation", "create"],
  ["hidden", ""],
  ["[read_only, write_only_on_creation]", "create create_result load"],
])("the access mode %s gives the views [%s]", (access, views) => expect(viewsOf({ access })).toBe(views));

test.each<[Case, string]>([
  [{ rule: "deny" }, ""],
  [{ rule: "mask" }, "create_result load"],
  [{ rule: "{ action: redact, writable: true }" }, "create create_result update load"],
  [{ rule: "{ action: allow, writable: true }", access: "read_only" }, "create_result load"],
  [{ writes: "fields: [id]" }, "create_result load"],
  [{ writes: "immutable_fields: [body]" }, "create create_result load"],
  [{ writes: "auto_set: { body: principal.email }" }, "create_result load"],
  [{ scoping: "body: principal.email" }, "create_result load"],
  [{ name: "id" }, "create create_result load"],
  [{ name: "words" }, "create_result load"],
  [{ name: "vault" }, ""],
  [{ name: "__proto__", rule: "hash" }, "create_result load"],
  [{ notes: { ...NOTES, primaryKey: [] } }, "create_result load"],
  [{ notes: { ...NOTES, kind: "view" } }, "create_result load"],
])("the role and the table narrow a view, and never widen it: %#", (setting, views) => {
  expect(viewsOf(setting)).toBe(views);
});

test.each<[Case, string]>([
  [{ rule: "mask" }, "gets this field masked, by its rule for this field. It can't change"],
  [{ rule: "{ action: allow, writable: false }" }, "may not write this field, by its rule for this field."],
  [{ access: "read_only" }, "read-only, by its access modes"],
  [{ access: "[read_only, write_only_on_creation]" }, "when the record is created, by its access modes"],
  [{ writes: "fields: [id]" }, "not among the writable fields in its rule for this model."],
  [{ writes: "immutable_fields: [body]" }, "by the immutable fields in its rule for this model."],
  [{ writes: "auto_set: { body: principal.email }" }, "fills this field in for the editor role, by its rule for"],
  [{ scoping: "body: principal.email" }, "by the scope in its rule for this model."],
  [{ name: "id" }, "the record's key, and no rule makes it writable."],
])("a field that can't be changed names the rule: %j", (given, words) => {
  expect(fieldOf(given)?.unwritable.update).toContain(words);
});
