import { expect, it } from "vitest";
import { differences, excerpt } from "./differences";

it("lists the changed paths of a JSON value", () => {
  expect(differences({ a: { b: 1, c: 1 }, gone: 1 }, { a: { b: 2, c: 1 } })).toEqual([
    { path: ["a", "b"], before: 1, after: 2 },
    { path: ["gone"], before: 1, after: undefined },
  ]);
});

it("shows the part of a long text that changed", () => {
  const padding = "x".repeat(5000);
  expect(excerpt(`${padding}new${padding}`, `${padding}old${padding}`)).toMatch(/^…x{40}newx{357}…$/);
});
