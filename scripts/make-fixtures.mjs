// Writes a fixture of each format of Louver's own tables that has none yet.
import { ensureInstalled } from "./ensure-installed.mjs";

ensureInstalled();
process.env.LOUVER_TEST_ENGINES ??= "sqlite,postgres,mysql";

const { createJiti } = await import("jiti");
await createJiti(import.meta.url).import("../test/formats/make-fixtures.ts");
