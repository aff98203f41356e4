// Runs the benchmark that the first argument names, against the production build.
import { ensureBuilt } from "./ensure-built.mjs";
import { ensureInstalled } from "./ensure-installed.mjs";

ensureInstalled();
ensureBuilt();

const { createJiti } = await import("jiti");
await createJiti(import.meta.url).import(`../bench/${process.argv[2]}/run.ts`);
