// Directus goes in a temporary folder of its own, with the Node that it needs. It is no dependency of this project.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";

/** The last version whose row and field rules need no licence key. */
export const DIRECTUS_VERSION = "11.17.4";

const FOLDER = join(tmpdir(), `louver-bench-directus-${DIRECTUS_VERSION}`);
const NODE_PACKAGE = `node-${process.platform}-${process.arch}`;

export function installDirectus(): { folder: string; node: string } {
  const modules = join(FOLDER, "node_modules");
  const node = join(modules, NODE_PACKAGE, "bin", "node");
  const stamp = join(FOLDER, "installed");
  if (existsSync(stamp)) return { folder: FOLDER, node };

  console.error(`Installing Directus into ${FOLDER}, which takes a few minutes…`);
  for (const name of ["uploads", "extensions"]) mkdirSync(join(FOLDER, name), { recursive: true });
  writeFileSync(join(FOLDER, "package.json"), '{ "private": true }');
  const packages = [`${NODE_PACKAGE}@22`, `directus@${DIRECTUS_VERSION}`];
  execFileSync("npm", ["install", "--ignore-scripts", "--no-audit", ...packages], {
    cwd: FOLDER,
    stdio: ["ignore", 2, 2],
  });
  execFileSync(
    node,
    [join(modules, "node-gyp/bin/node-gyp.js"), "rebuild", "--jobs=max", `--nodedir=${join(modules, NODE_PACKAGE)}`],
    {
      cwd: join(modules, "isolated-vm"),
      env: { ...process.env, PATH: dirname(node) + delimiter + process.env.PATH },
      stdio: ["ignore", "ignore", 2],
    },
  );
  writeFileSync(stamp, "");
  return { folder: FOLDER, node };
}
