import fc from "fast-check";
import { expect, it } from "vitest";
import { createBudgetEnforcer, scoreComplexity } from "./budget-enforcer.ts";

const filter = { field: "id", op: "eq", value: 1 };
const nested = [{ relation: "a", select: ["x", "y"], include: [{ relation: "b" }] }, { relation: "c" }];

it.each([
  [{}, 1],
  [{ filters: [filter, { or: [filter, filter] }] }, 7],
  [{ include: nested }, 16],
  [{ aggregations: ["count", "sum"] }, 7],
  [{ order: [{ field: "a" }, { field: "b" }] }, 3],
  [{ limit: 100 }, 1],
  [{ limit: 101 }, 3],
])("scores %j as %i", (query, score) => {
  expect(scoreComplexity(query)).toBe(score);
});

it("names what was asked and what is allowed, for every limit that is passed", () => {
  const budget = { max_rows: 10, max_include_depth: 1, max_selected_fields: 1, max_complexity_score: 15 };
  const violations = createBudgetEnforcer(budget).check({ limit: 11, include: nested });
  expect(violations.map(({ details }) => details)).toEqual([
    { limit: "max_rows", requested: 11, allowed: 10 },
    { limit: "max_include_depth", requested: 2, allowed: 1 },
    { limit: "max_selected_fields", requested: 2, allowed: 1 },
    { limit: "max_complexity_score", requested: 16, allowed: 15 },
  ]);
  expect(violations[0].message).toBe("The request asks for 11 rows, and max_rows allows 10.");
});

it.each([
  [{ max_rows: 10 }, { limit: 500 }, { limit: 10 }],
  [{ max_complexity_score: 2 }, { limit: 500 }, { limit: 100 }],
  [{ max_include_depth: 1 }, { include: nested }, { include: [{ ...nested[0], include: [] }, nested[1]], limit: 50 }],
  [{ max_complexity_score: 11 }, { include: nested, limit: 200 }, { include: [nested[0]], limit: 100 }],
  [
    { max_selected_fields: 1 },
    { select: ["p", "q"], include: [{ relation: "a", select: ["x"] }] },
    { select: ["p"], include: [{ relation: "a", select: [] }], limit: 50 },
  ],
])("under %j clamps %j", (budget, query, clamped) => {
  expect(createBudgetEnforcer(budget).clamp(query)).toEqual(clamped);
});

it("refuses to drop a filter, which would widen the result", () => {
  const clamp = () => createBudgetEnforcer({ max_complexity_score: 2 }).clamp({ filters: [filter] });
  expect(clamp).toThrow("a complexity of 3, and max_complexity_score allows 2");
});

it("clamps any query to one that passes, and leaves one that passes as it is", () => {
  const select = fc.array(fc.constant("id"), { maxLength: 3 });
  const includes = (depth) =>
    fc.array(
      fc.record({ relation: fc.constant("r"), select, include: depth ? includes(depth - 1) : fc.constant([]) }),
      {
        maxLength: 2,
      },
    );
  const upTo = (max, min = 1) => fc.integer({ min, max });
  const queries = fc.record({ select, include: includes(2), limit: upTo(300), filters: fc.constant([filter]) });
  const budgets = fc.record({
    max_rows: upTo(400),
    max_include_depth: upTo(3, 0),
    max_selected_fields: upTo(20),
    max_complexity_score: upTo(60, 3),
  });
  const holds = fc.property(budgets, queries, (budget, query) => {
    const enforcer = createBudgetEnforcer(budget);
    const before = structuredClone(query);
    const clamped = enforcer.clamp(query);
    expect(enforcer.check(clamped)).toEqual([]);
    expect(query).toEqual(before);
    expect(clamped.filters).toEqual([filter]);
    if (enforcer.check(query).length === 0) expect(clamped).toEqual(query);
  });
  fc.assert(holds, { seed: 4, numRuns: 300 });
});

it.each([
  [{ maxRows: 5 }, 'Did you mean "max_rows"?'],
  [{ max_rows: 0 }, "max_rows must be a whole number of at least 1."],
])("refuses the budget %j", (budget, message) => {
  expect(() => createBudgetEnforcer(budget)).toThrow(message);
});
