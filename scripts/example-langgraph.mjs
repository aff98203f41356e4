import { ensureBuilt } from "./ensure-built.mjs";
import { ensureInstalled } from "./ensure-installed.mjs";

ensureInstalled();
ensureBuilt();
const { createJiti } = await import("jiti");
await createJiti(import.meta.url, { nativeModules: ["louver"] }).import("../examples/langgraph/main.ts");
