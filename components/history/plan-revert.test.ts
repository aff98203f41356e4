import { describe, expect, it } from "vitest";
import { recordFields } from "../form/draft/form-field";
import { planRevert } from "./plan-revert";

const spec = (name, more = {}) => ({ name, label: name, type: { kind: "text" }, action: "allow", ...more });
const json = (name, more = {}) => spec(name, { type: { kind: "json" }, ...more });
const masked = (...path) => ({ path, action: "mask", views: { load: true, update: true } });
const readOnly = { action: "allow", read_only_reason: "Fixed.", views: { load: true, update: false } };

const FIELDS = [
  spec("city"),
  spec("name"),
  spec("email", { action: "mask" }),
  spec("code", { read_only_reason: "Immutable." }),
  json("prefs"),
  json("home", { parts: [masked("street"), masked("rooms", "size")] }),
  json("card", { parts: [], clear_parts: [["brand"]] }),
  json("plan", {
    parts: [],
    schema: { type: "object", properties: { tier: { type: "string", "x-louver-part": readOnly } } },
  }),
];
const formFields = recordFields(FIELDS, [...FIELDS.filter(({ name }) => name !== "code"), spec("pin")]);

function plan(before, after, seen = after, changed_fields = Object.keys(after)) {
  const change = { before_snapshot: before, after_snapshot: after, changed_fields };
  const { fills, left, changedSince } = planRevert(change, { fields: FIELDS, formFields, seen });
  return {
    filled: Object.fromEntries(fills.map(({ field, value }) => [field.spec.name, value])),
    left: Object.fromEntries(left.map(({ label, why }) => [label, why])),
    changedSince,
  };
}

describe("planRevert", () => {
  it("fills only what the change changed, and notes what has changed again", () => {
    const [before, after] = [
      { city: null, name: "Old" },
      { city: "Leeds", name: "Old" },
    ];
    expect(plan(before, after, after, ["city"])).toEqual({ filled: { city: null }, left: {}, changedSince: [] });
    expect(plan(before, after, { city: "Hull", name: "New" }, ["city"])).toEqual({
      filled: { city: null },
      left: {},
      changedSince: ["city"],
    });
  });

  it("leaves masks, read-only fields, unrecorded values and what is already back, each with its reason", () => {
    const before = { email: "a***", code: "1", city: "York" };
    const after = { email: "b***", code: "2", city: "Leeds" };
    const { filled, left } = plan(before, after, { ...after, city: "York" }, ["email", "code", "pin", "city"]);
    expect(filled).toEqual({});
    expect(left).toEqual({
      email: expect.stringContaining("in clear"),
      code: "Immutable.",
      pin: expect.stringContaining("does not hold"),
      city: expect.stringContaining("already"),
    });
  });

  it("reverts JSON by path, and keeps later changes to other paths", () => {
    const seen = { prefs: { theme: "dark", added: 1, size: 3 } };
    const { filled } = plan(
      { prefs: { theme: "light", gone: [1], size: 1 } },
      { prefs: { theme: "dark", added: 1, size: 1 } },
      seen,
    );
    expect(filled).toEqual({ prefs: { theme: "light", gone: [1], size: 3 } });
    expect(seen.prefs.theme).toBe("dark");
  });

  it("never moves a masked or read-only part, alone or inside a list", () => {
    const { filled, left } = plan(
      {
        home: { city: "York", street: "1***", rooms: [{ size: "1***" }] },
        card: { brand: "A", number: "1***" },
        plan: { tier: "a" },
      },
      { home: { city: "Hull", street: "2***", rooms: [] }, card: { brand: "B", number: "2***" }, plan: { tier: "b" } },
    );
    expect(filled).toEqual({ home: { city: "York", street: "2***", rooms: [] }, card: { brand: "A", number: "2***" } });
    expect(Object.keys(left)).toEqual(["home › street", "home › rooms", "card › number", "plan › tier"]);
  });
});
