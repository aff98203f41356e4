// Runs Louver from source, with Next.js's development server: the project in --dir, else the demo.
import { createJiti } from "jiti";
import { runLouver } from "./run-louver.mjs";

const flags = process.argv.slice(2);
const command = flags.some((flag) => /^--dir(=|$)/.test(flag)) ? "serve" : "demo";
process.env.LOUVER_DEV = "1";
await runLouver(command, () => createJiti(import.meta.url).import("../lib/cli/main.ts"));
