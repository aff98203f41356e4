import { pathToFileURL } from "node:url";
import { COMMAND, ensureBuilt } from "./ensure-built.mjs";
import { ensureInstalled } from "./ensure-installed.mjs";
import { runLouver } from "./run-louver.mjs";

ensureInstalled();
ensureBuilt();
await runLouver("demo", () => import(pathToFileURL(COMMAND).href));
