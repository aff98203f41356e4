import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "./package-root.ts";

let version: string | undefined;

export function packageVersion(): string {
  version ??= String(JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8")).version);
  return version;
}
