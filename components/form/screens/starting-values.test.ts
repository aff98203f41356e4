import { expect, it } from "vitest";
import { copiedValues, linkedValues, returnPath } from "./starting-values";

const FIELDS = [
  { name: "id", action: "allow", primary_key: true },
  { name: "name", action: "allow" },
  { name: "email", action: "mask" },
  { name: "home", action: "allow", parts: [{ path: ["street"] }] },
  { name: "notes", action: "allow" },
  { name: "team_id", action: "allow", reference: { columns: [{ field: "team_id" }] } },
];

it("copies no key, mask, partly masked value or preview", () => {
  const values = { id: 1, name: "A", email: "a***", home: { street: "1***" }, notes: { length: 9 }, team_id: null };
  expect(copiedValues({ key: "1", values, truncated: ["notes"] }, FIELDS)).toEqual({ name: "A", team_id: null });
});

it("takes only references from an address", () => {
  expect(linkedValues('{"team_id":2,"name":"A"}', FIELDS)).toEqual({ team_id: 2 });
  for (const damaged of ['{"team_id', "[1]"]) expect(linkedValues(damaged, FIELDS)).toEqual({});
});

it("returns only to a record's page", () => {
  expect(returnPath("/models/teams/2?related=people")).toBe("/models/teams/2?related=people");
  for (const other of ["//example.com/models/a/b", "https://example.com", "/models/..//example.com", "/login"])
    expect(returnPath(other)).toBeUndefined();
});
