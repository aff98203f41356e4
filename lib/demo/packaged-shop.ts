import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { ProjectCode } from "../policy/model-code.ts";
import { loadConfig } from "../project/config/load-config.ts";
import { PACKAGE_ROOT } from "../project/package-root.ts";

const SHOP = join(PACKAGE_ROOT, "examples", "shop");

export type PackagedFile = "policy.yaml" | "louver.config.ts" | "schema.sql" | `tools/${string}`;

export function readPackaged(name: PackagedFile): string {
  return readFileSync(join(SHOP, name), "utf8");
}

/** What the config imports. A checkout also has their tests there, which a package does not. */
export function packagedTools(): PackagedFile[] {
  return readdirSync(join(SHOP, "tools"))
    .filter((name) => !name.endsWith(".test.ts"))
    .map((name) => `tools/${name}` as const);
}

export function loadPackagedConfig(): Promise<ProjectCode | undefined> {
  return loadConfig(SHOP);
}

/** The generator ships as the TypeScript that people read, and the package's folder may be read-only. */
export async function seedShop(databaseFile: string): Promise<void> {
  const { createJiti } = await import("jiti");
  const jiti = createJiti(import.meta.url, { fsCache: false, nativeModules: ["better-sqlite3"] });
  const { createShop } = await jiti.import<{ createShop(file: string): void }>(join(SHOP, "seed/create-shop.ts"));
  createShop(databaseFile);
}
