// The first promise: what a role may not read has no effect on anything that it receives.
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { PATHS } from "../../test/no-leak/paths.ts";
import { CODE, DDL, SUBJECT_TENANT, world } from "../../test/no-leak/world.ts";
import { ENGINES } from "../../test/support/databases.ts";
import { openTestLouver } from "../../test/support/louver.ts";
import { loadPolicy } from "../policy/load-policy.ts";
import { stringifyJson } from "../views/json-text.ts";
import { LouverError } from "../wire/errors.ts";

const RUNS = Number(process.env.LOUVER_TEST_NO_LEAK_RUNS ?? 25);
const UUID = /[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/g;
const OPAQUE = /"(timestamp|execution_time_ms|next_cursor)": ("[^"]*"|[\d.]+)/g;

const step = fc.oneof(
  ...Object.entries(PATHS).map(([path, { request, weight = 1 }]) => ({
    weight,
    arbitrary: fc.record({ path: fc.constant(path), request }),
  })),
);

async function outcomeOf(reply: Promise<unknown>) {
  try {
    return { isRefused: false, text: stringifyJson(await reply, 1) };
  } catch (error) {
    if (!(error instanceof LouverError) || error.code === "INTERNAL_ERROR") throw error;
    return { isRefused: true, text: stringifyJson([error.code, error.message, error.details], 1) };
  }
}

describe.each(ENGINES)("on %s", (engine) => {
  let twins = [];
  beforeAll(async () => {
    const setup = { ddl: DDL, policy: "{ version: 1, roles: { admin: {} } }" };
    twins = [await openTestLouver(engine, setup), await openTestLouver(engine, setup)];
  });
  afterAll(() => Promise.all(twins.map((louver) => louver.close())));

  it("gives the same replies from two databases that differ only in what the role may not read", async () => {
    const catalogue = await twins[0].services.database.readCatalogue();
    const answered = new Set();
    const property = fc.asyncProperty(
      world,
      fc.array(step, { minLength: 40, maxLength: 40 }),
      async ({ policy: document, fills }, steps) => {
        const policy = loadPolicy({ file: "policy.yaml", text: JSON.stringify(document) }, catalogue, CODE);
        await Promise.all(twins.map((louver, at) => louver.database.run(fills[at])));
        const actorsOf = (louver) => {
          const as = (role) => ({ ...louver.as(role, { tenant_id: String(SUBJECT_TENANT) }), policy });
          return { subject: as("subject"), admin: as("admin") };
        };
        for (const { path, request } of steps) {
          const outcomes = await Promise.all(
            twins.map((louver) => outcomeOf(PATHS[path].send(actorsOf(louver), request))),
          );
          const [first, second] = outcomes.map(({ text }) => text.replace(UUID, "id").replace(OPAQUE, "$1"));
          expect(second, `${path} ${JSON.stringify(request)}\n${JSON.stringify(document.roles.subject)}`).toBe(first);
          if (!outcomes[0].isRefused) answered.add(path);
        }
      },
    );
    await fc.assert(property, { seed: 20, numRuns: RUNS, endOnFailure: true });
    // Refusals alone would pass too.
    expect([...answered].sort()).toEqual(Object.keys(PATHS).sort());
  }, 600_000);
});
