// The answers are made on the server and the grid in the browser, and the two must name their entries alike.
import { afterAll, beforeAll, expect, test } from "vitest";
import { findEntry, gridSections } from "../components/policy/grid/grid-rows.ts";
import { describePolicy, searchPolicy } from "../lib/operations/index.ts";
import { EXPLAINED_DDL, EXPLAINED_POLICY } from "./support/explained-fixture.ts";
import { openTestLouver, type TestLouver } from "./support/louver.ts";

let louver: TestLouver;
beforeAll(async () => {
  louver = await openTestLouver("sqlite", { ddl: EXPLAINED_DDL, policy: EXPLAINED_POLICY });
});
afterAll(() => louver.close());

test.each(["customers", "orders"])("every cell of %s has a rule, and every answer leads to its line", async (name) => {
  const { model } = await describePolicy(louver.as("admin"), { model: name });
  const sections = gridSections(model);
  for (const entries of sections.flatMap(({ rows }) => rows.flatMap(({ cells }) => cells))) {
    expect(entries).not.toEqual([]);
    for (const entry of entries) expect(findEntry(sections, entry.role, entry.id)).toBe(entry);
  }
  for (const verb of ["read", "change", "reveal"]) {
    for (const subject of [name, ...model.fields.map((field) => `${name}.${field.name}`)]) {
      const question = `who can ${verb} ${subject}`;
      const [{ roles }] = (await searchPolicy(louver.as("admin"), { question })).answers.filter(
        (answer) => answer.model === name,
      );
      for (const { role, entry, line } of roles)
        expect(findEntry(sections, role, entry)?.decision.line, `${question}: ${role}`).toBe(line);
    }
  }
});
