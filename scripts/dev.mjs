// Runs Louver from source, with Next.js's development server: the project in --dir, else the demo.
import { createJiti } from "jiti";

const flags = process.argv.slice(2);
const command = flags.some((flag) => /^--dir(=|$)/.test(flag)) ? "serve" : "demo";
process.argv.splice(2, 0, command);
process.env.LOUVER_DEV = "1";
await createJiti(import.meta.url).import("../lib/cli/main.ts");
