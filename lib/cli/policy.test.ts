import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { createShop } from "../../examples/shop/seed/create-shop.ts";
import { runCommand } from "../../test/support/command.ts";
import { projectFolder } from "../../test/support/project-folder.ts";
import { readPackaged } from "../demo/packaged-shop.ts";
import { IMPACT_FORMATS } from "./policy-impact-text.ts";

const POLICY = readPackaged("policy.yaml");
const folder = projectFolder("sqlite:shop.db", POLICY);
const inFolder = (name: string): string => join(folder.path, name);
const policy = (...args: string[]) => runCommand(["policy", ...args], { cwd: folder.path });

beforeAll(() => {
  createShop(inFolder("shop.db"));
  for (const name of ["louver.config.ts", "policy.test.yaml", "tools"])
    cpSync(join("examples/shop", name), inFolder(name), { recursive: true });
  writeFileSync(inFolder("wider.yaml"), POLICY.replace("date_of_birth: redact", "date_of_birth: allow"));
});
afterAll(folder.remove);

it("passes the shop's own tests, and leaves the database as it was", async () => {
  const before = readFileSync(inFolder("shop.db"));
  expect(await policy("test")).toEqual({ code: 0, stdout: expect.stringMatching(/\d+ tests passed/), stderr: "" });
  expect(readFileSync(inFolder("shop.db")).equals(before)).toBe(true);
});

it("exits with 1 for an unmet expectation", async () => {
  writeFileSync(inFolder("mine.yaml"), "tests:\n  - { as: support, model: customers, fields: { ssn: allow } }");
  const stdout = expect.stringMatching(/^FAIL .*mine.yaml:2: .*Decided at policy.yaml:\d+.*1 of 1 test failed/s);
  expect(await policy("test", "mine.yaml")).toEqual({ code: 1, stdout, stderr: "" });
});

it("fails a diff only when asked to and someone gains", async () => {
  const wider = await policy("diff", "policy.yaml", "wider.yaml", "--fail-on-widen");
  expect(wider.code).toBe(1);
  expect(wider.stdout).toContain("support now reads customers.date_of_birth in clear; it was redacted");
  const unasked = await policy("diff", "policy.yaml", "wider.yaml", "--format", "json");
  expect([unasked.code, JSON.parse(unasked.stdout).widens]).toEqual([0, true]);
  const narrower = await policy("diff", "wider.yaml", "policy.yaml", "--fail-on-widen");
  expect(narrower).toMatchObject({ code: 0, stdout: expect.stringContaining("Nobody gains access.") });
});

it("fails a check for warnings only under --strict", async () => {
  const stderr = expect.stringMatching(/^policy.yaml:\d+: warning: /);
  expect(await policy("check")).toMatchObject({ code: 0, stderr });
  expect(await policy("check", "--strict")).toEqual({ code: 1, stdout: "", stderr });
});

it("keeps a policy's own text from acting as Markdown", () => {
  const sentence = 'a reads first_name as "***\n<!--"';
  const changes = [{ role: "a", model: "m", kind: "field", direction: "gain", sentence }] as const;
  expect(IMPACT_FORMATS.markdown({ changes: [...changes], widens: true })).toBe(
    '### Gains (1)\n\n- a reads first_name as "\\*\\*\\* \\<!--"\n\nAccess widens for: a.',
  );
});
