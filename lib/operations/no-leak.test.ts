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

const RUNS = Number(process.env.LOUVER_TEST_NO_LEAK_RUNS ?? 10);
const SEEDS = { sqlite: 20, postgres: 19, mysql: 18 };
const UUID = /[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/g;
const OPAQUE = /"(timestamp|execution_time_ms|next_cursor)": ("[^"]*"|[\d.]+)/g;

function stepsOn(paths: string[], length: number) {
  const choices = paths.map((path) => ({
    weight: PATHS[path].weight ?? 1,
    arbitrary: fc.record({ path: fc.constant(path), request: PATHS[path].request }),
  }));
  return fc.array(fc.oneof(...choices), { minLength: length, maxLength: length });
}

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
    const compare = async ({ policy: document, fills }, steps) => {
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
    };
    const check = (steps, seed: number, numRuns: number) =>
      fc.assert(fc.asyncProperty(world, steps, compare), { seed, numRuns, endOnFailure: true });
    const unanswered = () => Object.keys(PATHS).filter((path) => !answered.has(path));

    // Each engine gets other worlds, since most of what is tested is the same on all.
    await check(stepsOn(Object.keys(PATHS), 40), SEEDS[engine], RUNS);
    // Refusals alone would pass too, so a path that met only those is tried further.
    for (let seed = 21; seed <= 40 && unanswered().length > 0; seed++) await check(stepsOn(unanswered(), 10), seed, 2);
    expect(unanswered()).toEqual([]);
  }, 600_000);
});
