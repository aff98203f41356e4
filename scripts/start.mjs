import { pathToFileURL } from "node:url";
import { COMMAND, ensureBuilt } from "./ensure-built.mjs";
import { ensureInstalled } from "./ensure-installed.mjs";

ensureInstalled();
ensureBuilt();

// In this process, so that a signal to npm reaches the server.
process.argv.splice(2, 0, "demo");
await import(pathToFileURL(COMMAND).href);
