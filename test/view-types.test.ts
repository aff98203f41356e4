import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { afterAll, describe, expect, it } from "vitest";

const CHECKOUT = resolve(import.meta.dirname, "..");
const ENTRY = join(CHECKOUT, "lib/views/index.ts");

// Inside the checkout, so that the examples find Zod.
mkdirSync(join(CHECKOUT, ".scratch"), { recursive: true });
const folder = mkdtempSync(join(CHECKOUT, ".scratch", "views-"));
afterAll(() => rmSync(folder, { recursive: true }));

function typeCheck(project: string) {
  const tsc = join(CHECKOUT, "node_modules/.bin/tsc");
  const { status, stdout, stderr } = spawnSync(tsc, ["-p", project, "--pretty", "false"], { encoding: "utf8" });
  return { status, output: stdout + stderr };
}

function projectOf(name: string, files: string[]) {
  const compilerOptions = { paths: { "louver/views": [ENTRY] } };
  const config = { extends: join(CHECKOUT, "tsconfig.type-tests.json"), compilerOptions, include: files };
  writeFileSync(join(folder, name), JSON.stringify(config));
  return join(folder, name);
}

describe("type tests", () => {
  it("pass", () => {
    expect(typeCheck(join(CHECKOUT, "tsconfig.type-tests.json"))).toEqual({ status: 0, output: "" });
  });

  it("fail on a wrong type", () => {
    const wrong = 'import { expectTypeOf } from "vitest";\nexpectTypeOf<string>().toEqualTypeOf<number>();';
    writeFileSync(join(folder, "wrong.ts"), wrong);
    expect(typeCheck(projectOf("wrong.json", ["wrong.ts"])).output).toMatch(/wrong\.ts\(2,\d+\): error/);
  });
});

describe("the examples in docs/views.md", () => {
  const page = readFileSync(join(CHECKOUT, "docs/views.md"), "utf8");
  const examples = [...page.matchAll(/^```ts\n(.*?)^```$/gms)].map((match) => {
    const line = page.slice(0, match.index).split("\n").length;
    const file = join(folder, `line-${line}.ts`);
    writeFileSync(file, match[1]);
    return { line, file };
  });

  it("compile", () => {
    expect(examples.length).toBeGreaterThan(0);
    expect(typeCheck(projectOf("examples.json", ["line-*.ts"]))).toEqual({ status: 0, output: "" });
  });

  it.each(examples)("run: line $line", async ({ file }) => {
    expect(readFileSync(file, "utf8")).toMatch(/\bassert[.(]/);
    await import(file);
  });
});
