import { expect, test } from "vitest";
import { parseJson } from "@/lib/views/json-text";
import { editsOf, readDraft, toDraft } from "./access-draft";

const metadata = parseJson('{"big":9007199254740993,"text":"true","list":[1],"odd":"[x"," a ":"","__proto__":"p"}');
const original = { roles: ["support"], tenant: " north", user_id: null, metadata };
const withRows = (...rows) =>
  readDraft({ ...toDraft(original), metadata: rows.map(([key, text]) => ({ key, text })) }, original);

test("an untouched draft changes nothing, and an edit sends that part alone", () => {
  const draft = toDraft(original);
  expect(editsOf(original, readDraft(draft, original).access)).toEqual({ data: {}, expected: {} });
  expect(editsOf(original, readDraft({ ...draft, userId: " 7 " }, original).access)).toEqual({
    data: { user_id: "7" },
    expected: { user_id: null },
  });
});

test("typed metadata is text, unless it is a list, an object, true or false", () => {
  const { access } = withRows(["a", "007"], ["b", '["x"]'], ["c", "true"], ["d", "true story"], ["", ""]);
  expect(access.metadata).toEqual({ a: "007", b: ["x"], c: true, d: "true story" });
});

test("says what is wrong with the metadata", () => {
  expect(withRows(["", "x"]).problem).toContain("a key");
  expect(withRows(["a", "1"], ["a ", "2"]).problem).toContain("twice");
  expect(withRows(["a", "[1,"]).problem).toContain("not valid JSON");
});
