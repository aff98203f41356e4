import { readdir } from "node:fs/promises";
import { join, resolve } from "node:path";
import { createRegistry, type ModelRegistry } from "../views/registry.ts";
import { SetupError } from "../wire/errors.ts";
import { createUserLoader } from "./user-loader.ts";

const MODULE_ENDING = /\.[cm]?[jt]s$/;
const NOT_MODELS = /\.(?:d|test|test-d|spec)\.[cm]?[jt]s$/;

/** Runs every module under a folder and collects its models: `Invoice` in `billing/sales.ts` is `billing.sales.Invoice`. */
export async function loadModelFolder(folder: string): Promise<ModelRegistry> {
  const root = resolve(folder);
  // Cached, so that a model which an index file exports again is one model.
  const jiti = await createUserLoader(root, { moduleCache: true });
  const files = new Map<string, string>();
  const modules: [string, object][] = [];
  for (const parts of await modulePaths(root, [])) {
    const file = join(root, ...parts);
    const name = parts.join(".").replace(MODULE_ENDING, "");
    if (files.has(name))
      throw new SetupError(`${files.get(name)} and ${file} are both the module "${name}". Rename one.`);
    files.set(name, file);
    modules.push([name, await jiti.import<object>(file).catch(failing(`Can't load ${file}`))]);
  }
  return createRegistry<Record<string, object>>(Object.fromEntries(modules));
}

async function modulePaths(root: string, parts: readonly string[]): Promise<string[][]> {
  const folder = join(root, ...parts);
  const entries = await readdir(folder, { withFileTypes: true }).catch(failing(`Can't read the folder ${folder}`));
  const paths: string[][] = [];
  for (const entry of entries.sort((left, right) => (left.name < right.name ? -1 : 1))) {
    if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
    if (entry.isDirectory()) paths.push(...(await modulePaths(root, [...parts, entry.name])));
    else if (MODULE_ENDING.test(entry.name) && !NOT_MODELS.test(entry.name)) paths.push([...parts, entry.name]);
  }
  return paths;
}

function failing(what: string): (cause: unknown) => never {
  return (cause) => {
    throw new SetupError(`${what}: ${cause instanceof Error ? cause.message : String(cause)}`, { cause });
  };
}
