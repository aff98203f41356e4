import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fail, ROOT, run, say } from "./checkout.mjs";

/** @returns {void} */
export function ensureInstalled() {
  const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
  if (major < 20 || (major === 20 && minor < 19)) fail(`Louver needs Node 20.19 or later; this is ${process.version}.`);
  if (isInstalled()) return;
  say("Installing packages. The SQLite driver may compile, which takes a few minutes…");
  const args = ["ci", "--include=dev", "--no-audit", "--no-fund"];
  if (!run("npm", args, { shell: process.platform === "win32" })) fail("The packages could not be installed.");
}

/** @returns {boolean} whether every package in the lock file is there, at its version */
function isInstalled() {
  // npm writes this last, so an interrupted install lacks it.
  if (!existsSync(join(ROOT, "node_modules", ".package-lock.json"))) return false;
  const { packages } = JSON.parse(readFileSync(join(ROOT, "package-lock.json"), "utf8"));
  return Object.entries(packages).every(([path, { version, optional }]) => {
    const manifest = join(ROOT, path, "package.json");
    if (!existsSync(manifest)) return optional === true;
    return path === "" || JSON.parse(readFileSync(manifest, "utf8")).version === version;
  });
}
