import { describe, expect, test } from "vitest";
import { dummy, view, viewFromDict } from "../index.ts";

const Person = viewFromDict({
  description: "A person",
  fields: {
    id: { type: "uuid", access: "read_only" },
    name: { type: "string", min: 2, pattern: "^[A-Z]", description: "As they write it" },
    pin: { type: "integer", min: 1000, max: 9999, access: "hidden" },
    role: { type: "enum", values: ["member", "owner"], default: "member" },
    note: { type: "union", options: ["string", "number"], nullable: true, optional: true },
    scores: { type: "record", values: { type: "number", multipleOf: 0.5 }, optional: true },
    home: {
      type: "object",
      default: {},
      fields: {
        city: { type: "string", default: "Oslo" },
        tags: { type: "array", items: "string", max: 2, default: [] },
      },
      computed: { sign: { template: "To {city}" } },
    },
  },
  computed: {
    label: { template: "{name} of {home.city}{note}" },
    lastDigit: { type: "integer", compute: ({ pin }) => pin % 10 },
  },
});
const given = { id: "00000000-0000-4000-8000-000000000000", name: "Ab", pin: 1234 };

describe("viewFromDict", () => {
  test("fills nested defaults, with a fresh copy each time", () => {
    Person.parse(given).home.tags.push("changed");
    expect(Person.parse(given)).toEqual({ ...given, role: "member", home: { city: "Oslo", tags: [] } });
  });

  test.each([
    { id: "1" },
    { name: "A" },
    { name: "ab" },
    { pin: 999 },
    { pin: 10000 },
    { role: "x" },
    { note: true },
    { scores: { a: 0.3 } },
    { home: { tags: ["a", "b", "c"] } },
  ])("refuses %j", (change) => {
    expect(Person.safeParse({ ...given, ...change }).success).toBe(false);
  });

  test("gives views their modes, computed fields and descriptions", () => {
    expect(view(Person, "load").parse(Person.parse(given))).toEqual({
      id: given.id,
      name: "Ab",
      role: "member",
      home: { city: "Oslo", tags: [], sign: "To Oslo" },
      label: "Ab of Oslo",
      lastDigit: 4,
    });
    expect(Object.keys(view(Person, "create").shape)).toEqual(["name", "role", "note", "scores", "home"]);
    expect([Person.description, Person.shape.name.description]).toEqual(["A person", "As they write it"]);
    expect(Person.safeParse(dummy(Person)).success).toBe(true);
  });

  const loop = { type: "array" };
  loop.items = loop;
  test.each([
    ["text", /`type`.*'string'/],
    [null, /expected object/],
    [{ type: "string", mni: 1 }, /"mni"/],
    [{ type: "boolean", min: 1 }, /"min"/],
    [{ type: "number", min: 2, max: 1 }, /`min` is greater/],
    [{ type: "string", pattern: "(" }, /`pattern`/],
    [{ type: "integer", default: 1.5 }, /`default`/],
    [{ type: "string", default: null }, /`default`/],
    [{ type: "array" }, /`items`/],
    [{ type: "enum", values: [] }, /`values`/],
    [{ type: "string", access: "secret" }, /read_only/],
    [{ type: "object", fields: { b: "strng" } }, /"a\.b"/],
    [{ type: "object", fields: {}, computed: { c: { template: "{b}" } } }, /"a\.c".*reads "b"/],
    [{ type: "object", fields: {}, computed: { c: "string" } }, /needs a `template`/],
    [{ type: "object", fields: { c: "string" }, computed: { c: { template: "" } } }, /this name too/],
    [loop, /contains itself/],
  ])("names the fault in a bad definition (%#)", (a, message) => {
    expect(() => viewFromDict({ fields: { a } })).toThrow('At "a');
    expect(() => viewFromDict({ fields: { a } })).toThrow(message);
  });
});
