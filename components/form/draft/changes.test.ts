import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseJson, stringifyJson } from "@/lib/views/json-text";
import { mergePatch } from "@/lib/views/merge";
import { changesOf, countChanged, dataOf, patchBody, refreshSeen } from "./changes";
import { conflictsOf, draftFor } from "./conflicts";
import { UNTOUCHED } from "./draft";
import { draftResolver } from "./draft-resolver";
import { createFields, recordFields } from "./form-field";

const TEXT = { kind: "text" };
const INTEGER = { kind: "integer", min: "-9223372036854775808", max: "9223372036854775807" };
const JSON_TYPE = { kind: "json" };

const spec = (name, type, more = {}) => ({ name, label: name, type, nullable: true, action: "allow", ...more });
const editable = (...specs) => recordFields(specs, specs);
const bodyOf = (fields, drafts, seen) => stringifyJson(patchBody(changesOf(fields, drafts, seen)));

async function errorsOf(fields, drafts, seen) {
  const all = { ...Object.fromEntries(fields.map((field) => [field.id, UNTOUCHED])), ...drafts };
  const { errors } = await draftResolver(fields, () => seen)(all, undefined, { fields: {} });
  return Object.fromEntries(Object.entries(errors).map(([id, error]) => [id, error.message]));
}

describe("what counts as a change", () => {
  it.each([
    ["the same text", TEXT, "a\r\nb", "a\r\nb"],
    ["NULL again", TEXT, null, null],
    ["the same number spelt differently", INTEGER, 7, " 007"],
    ["JSON laid out differently", JSON_TYPE, { a: 1, b: 2 }, '{"b":2,"a":1}'],
    ["a list of the same numbers", { kind: "array", item: INTEGER }, [1, 2], '["1", 2]'],
    ["a stored value that does not fit", INTEGER, "n/a", "n/a"],
    ["a boolean that holds 2", { kind: "boolean" }, 2, "2"],
  ])("not %s", (_, type, stored, draft) => {
    expect(countChanged(editable(spec("x", type)), { f0: draft }, { x: stored })).toBe(0);
  });

  it("a faulty draft, though it is never sent", () => {
    const fields = editable(spec("x", INTEGER));
    expect(countChanged(fields, { f0: "1x" }, { x: 1 })).toBe(1);
    expect(changesOf(fields, { f0: "1x" }, { x: 1 })).toEqual([]);
  });
});

describe("a PATCH", () => {
  it("tells NULL from the empty string", () => {
    const fields = editable(spec("a", TEXT), spec("b", TEXT), spec("c", TEXT));
    expect(bodyOf(fields, { f0: "", f1: null }, { a: null, b: "", c: "kept" })).toBe(
      '{"data":{"a":"","b":null},"expected":{"a":null,"b":""}}',
    );
  });

  it("keeps every digit", () => {
    const fields = editable(spec("n", INTEGER), spec("d", { kind: "decimal" }));
    expect(
      dataOf(changesOf(fields, { f0: "9007199254740993", f1: "12345678901234567890.10" }, { n: 1, d: "1" })),
    ).toEqual({
      n: "9007199254740993",
      d: "12345678901234567890.10",
    });
  });

  it("treats column names as data", () => {
    const fields = editable(spec("a.b", TEXT), spec("__proto__", TEXT), spec("constructor", TEXT));
    const seen = parseJson('{"a.b":"1","__proto__":"2","constructor":"3"}');
    expect(bodyOf(fields, { f0: "x", f1: "y" }, seen)).toBe(
      '{"data":{"a.b":"x","__proto__":"y"},"expected":{"a.b":"1","__proto__":"2"}}',
    );
  });

  it("holds only the changed keys of a JSON object", () => {
    const seen = parseJson('{"j":{"id":9007199254740993,"x":1}}');
    expect(bodyOf(editable(spec("j", JSON_TYPE)), { f0: '{"id":9007199254740993,"x":2}' }, seen)).toBe(
      '{"data":{"j":{"x":2}},"expected":{"j":{"x":1}}}',
    );
  });

  it("replaces whole what the role can't see, and expects nothing of a write-only field", () => {
    const masked = spec("j", JSON_TYPE, { action: "redact" });
    const fields = recordFields([masked], [masked, spec("password", TEXT)]);
    expect(bodyOf(fields, { f0: '{"a":1}', f1: "new" }, { j: "[REDACTED]" })).toBe(
      '{"data":{"j":{"$set":{"a":1}},"password":"new"},"expected":{"j":"[REDACTED]"}}',
    );
  });

  it("turns any stored JSON into the edited JSON", () => {
    const key = fc.constantFrom("a", "b", "$set", "$unset", "__proto__");
    const { json } = fc.letrec((tie) => ({
      json: fc.oneof(
        { maxDepth: 3 },
        fc.nat(2),
        fc.constant(null),
        fc.array(fc.nat(2)),
        fc.dictionary(key, tie("json")),
      ),
    }));
    const fields = editable(spec("j", JSON_TYPE));
    fc.assert(
      fc.property(json, json, (stored, edited) => {
        const before = parseJson(stringifyJson(stored));
        const [change] = changesOf(fields, { f0: stringifyJson(edited) }, { j: before });
        const saved = change ? mergePatch(before, change.patch) : before;
        expect(changesOf(fields, { f0: stringifyJson(edited) }, { j: saved })).toEqual([]);
      }),
      { seed: 2 },
    );
  });
});

describe("the resolver", () => {
  it("checks only the changed fields", async () => {
    const fields = editable(spec("old", { kind: "text", max_length: 2 }), spec("n", INTEGER, { nullable: false }));
    expect(await errorsOf(fields, { f1: "1.5" }, { old: "too long", n: 1 })).toEqual({ f1: "Enter a whole number." });
  });

  it("never takes an emptied box for NULL", async () => {
    expect(await errorsOf(editable(spec("n", INTEGER)), { f0: "" }, { n: 1 })).toEqual({
      f0: "Enter a whole number. For no value, choose Set to NULL.",
    });
  });

  it("points at a JSON syntax error", async () => {
    expect(await errorsOf(editable(spec("j", JSON_TYPE)), { f0: '{\n  "a": }' }, { j: {} })).toEqual({
      f0: "Line 2, column 8: Expected a value.",
    });
  });

  it("asks for required fields on create, and leaves the rest to their defaults", async () => {
    const fields = createFields([spec("name", TEXT, { required: true }), spec("status", TEXT, { default: "'new'" })]);
    expect(await errorsOf(fields, {}, {})).toEqual({ f0: "This field is required." });
    expect(dataOf(changesOf(fields, { f0: "Kettle" }, {}))).toEqual({ name: "Kettle" });
  });
});

it("a refetch refreshes every field but those being edited", () => {
  const fields = editable(spec("a", TEXT), spec("b", TEXT));
  expect(refreshSeen(fields, { f0: null }, { a: "1", b: "1" }, { a: "2", b: "2" })).toEqual({ a: "1", b: "2" });
});

describe("a conflict", () => {
  it("names only the fields that someone else changed", () => {
    const changes = changesOf(
      editable(spec("a", TEXT), spec("b", TEXT)),
      { f0: "mine", f1: "mine" },
      { a: "1", b: "1" },
    );
    const conflicts = conflictsOf(changes, { a: "1", b: null });
    expect(conflicts).toMatchObject([{ field: { id: "f1" }, original: "1", theirs: null, mine: "mine" }]);
    expect([draftFor(conflicts[0], "mine"), draftFor(conflicts[0], "theirs")]).toEqual(["mine", UNTOUCHED]);
  });

  it.each([
    ["keeps their other keys", { at: { x: 3, y: 3 } }, { at: { x: 2, y: 3 } }],
    ["brings back whole an object that they removed", { other: 1 }, { other: 1, at: { x: 2, y: 1 } }],
  ])("in JSON, choosing mine %s", (_, theirs, mine) => {
    const changes = changesOf(
      editable(spec("j", JSON_TYPE)),
      { f0: '{"at":{"x":2,"y":1}}' },
      { j: { at: { x: 1, y: 1 } } },
    );
    expect(conflictsOf(changes, { j: theirs })[0].mine).toEqual(mine);
  });
});
