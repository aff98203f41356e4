import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { createTestDatabase, type TestDatabase } from "./support/databases.ts";
import { TEST_SECRET } from "./support/project-folder.ts";

const CHECKOUT = resolve(import.meta.dirname, "..");

describe("the examples in docs/policy-in-code.md", () => {
  // Inside the checkout, so that the examples find Node's types.
  mkdirSync(join(CHECKOUT, ".scratch"), { recursive: true });
  const folder = mkdtempSync(join(CHECKOUT, ".scratch", "policy-in-code-"));
  const page = readFileSync(join(CHECKOUT, "docs/policy-in-code.md"), "utf8");
  // The first is the config, which the others import.
  const [, ...examples] = [...page.matchAll(/^```ts\n(.*?)^```$/gms)].map((match, at) => {
    const line = page.slice(0, match.index).split("\n").length;
    const file = join(folder, at === 0 ? "louver.config.ts" : `line-${line}.ts`);
    writeFileSync(file, match[1]);
    return { line, file };
  });

  let database: TestDatabase;
  beforeAll(async () => {
    database = await createTestDatabase("sqlite", readFileSync(join(CHECKOUT, "examples/shop/schema.sql"), "utf8"));
    vi.stubEnv("LOUVER_DATABASE_URL", database.url).stubEnv("LOUVER_SECRET", TEST_SECRET);
  });
  afterAll(async () => {
    rmSync(folder, { recursive: true });
    await database.drop();
  });

  it("compile", () => {
    expect(examples.length).toBeGreaterThan(0);
    const project = join(folder, "examples.json");
    writeFileSync(project, JSON.stringify({ extends: join(CHECKOUT, "tsconfig.type-tests.json"), include: ["*.ts"] }));
    const tsc = join(CHECKOUT, "node_modules/.bin/tsc");
    const { status, stdout, stderr } = spawnSync(tsc, ["-p", project, "--pretty", "false"], { encoding: "utf8" });
    expect({ status, output: stdout + stderr }).toEqual({ status: 0, output: "" });
  });

  it.each(examples)("run: line $line", async ({ file }) => {
    expect(readFileSync(file, "utf8")).toMatch(/\bassert[.(]/);
    await import(file);
  });
});
