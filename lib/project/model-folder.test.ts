import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { loadModelFolder } from "./model-folder.ts";

function folderWith(files) {
  const root = mkdtempSync(join(tmpdir(), "louver-models-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  return root;
}

test("loads TypeScript and JavaScript modules at any depth, and skips tests", async () => {
  const registry = await loadModelFolder(
    folderWith({
      "billing/sales.ts":
        'import { z } from "zod"; const least: number = 1; export const Invoice = z.object({ total: z.number().min(least) });',
      "index.ts": 'export * from "./billing/sales.ts";',
      "person.mjs": 'import { viewFromDict } from "louver/views"; export default viewFromDict({ fields: {} });',
      "sales.test.ts": "throw new Error();",
      "notes.md": "Not code",
    }),
  );
  expect(registry.entries.map((entry) => entry.qualifiedName)).toEqual([
    "billing.sales.Invoice",
    "index.Invoice",
    "person.default",
  ]);
  expect(registry.get("Invoice").safeParse({ total: 0 }).success).toBe(false);
});

test("names the file or folder at fault", async () => {
  await expect(loadModelFolder(folderWith({ "bad.ts": "export const = ;" }))).rejects.toThrow(/Can't load .*bad\.ts/);
  await expect(loadModelFolder(folderWith({ "a.js": "", "a.ts": "" }))).rejects.toThrow('both the module "a"');
  await expect(loadModelFolder(join(folderWith({}), "absent"))).rejects.toThrow(/Can't read the folder .*absent/);
});
