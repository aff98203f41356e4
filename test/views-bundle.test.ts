import { resolve } from "node:path";
import { runInNewContext } from "node:vm";
import { build } from "vite";
import { expect, it } from "vitest";

const FOLDER = resolve(import.meta.dirname, "../lib/views");

async function bundle(external: (id: string) => boolean, format: "es" | "iife", entry = `${FOLDER}/index.ts`) {
  const lib = { entry, formats: [format], name: "bundled" };
  const options = { lib, write: false, minify: false, rolldownOptions: { external } };
  const [{ output }] = await build({ configFile: false, logLevel: "silent", build: options });
  return output[0];
}

it("louver/views imports nothing but Zod", async () => {
  const chunk = await bundle((id) => !/^[./]/.test(id), "es");
  expect([...chunk.imports, ...chunk.dynamicImports]).toEqual(["zod"]);
  expect(chunk.moduleIds.filter((id) => id.startsWith("/") && !id.startsWith(FOLDER))).toEqual([]);
});

it("louver/views bundles for a browser, and runs without Node's globals", async () => {
  const views = await bundle(() => false, "iife");
  const zod = await bundle(() => false, "iife", resolve(FOLDER, "../../node_modules/zod/index.js"));
  const script = `
    ${zod.code}; const { z } = bundled;
    ${views.code}; const { hidden, view } = bundled;
    const Note = z.looseObject({ title: z.string(), draft: hidden(z.string()) });
    JSON.stringify(view(Note, "load").parse({ title: "a", draft: "b" }))`;
  expect(runInNewContext(script)).toBe('{"title":"a"}');
});
