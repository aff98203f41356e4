// Exports a table of orders in each format with the built command, and prints the time and the memory taken.
import { statSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { LIST_EXPORT_FORMATS } from "../../lib/wire/exports.ts";
import { mustRun } from "../../test/support/command.ts";
import { createTestDatabase } from "../../test/support/databases.ts";
import { projectFolder } from "../../test/support/project-folder.ts";
import { peakMemory } from "../audit/peak-memory.ts";
import { ENGINES } from "../engines.ts";
import { ordersDdl } from "../scale/orders-project.ts";

const EMAIL = "bench@example.com";
const POLICY = `version: 1
roles:
  clerk: { models: { orders: { export: true, fields: { "*": allow, contact_email: mask } } } }
`;

const { values } = parseArgs({
  args: process.argv.slice(3),
  options: { engine: { type: "string", default: "sqlite" }, rows: { type: "string", default: "1000000" } },
});
const engine = ENGINES.find((name) => name === values.engine);
const rows = Number(values.rows);
if (!engine || !(rows >= 10 && rows % 10 === 0)) {
  throw new Error(`Give --engine ${ENGINES.join(" or ")}, and --rows as a multiple of 10.`);
}

const database = await createTestDatabase(engine, ordersDdl(engine, rows));
const folder = projectFolder(database.url, POLICY);
try {
  const addUser = ["user", "add", EMAIL, "--role", "clerk", "--password-stdin"];
  await mustRun(addUser, { cwd: folder.path, stdin: crypto.randomUUID() });
  for (const format of LIST_EXPORT_FORMATS) {
    const file = join(folder.path, `orders.${format}`);
    const { command, children, seconds } = await peakMemory(
      ["export", "orders", "--as", EMAIL, "--output", file],
      folder.path,
    );
    const inAll = children.reduce((sum, child) => sum + child, command);
    process.stdout.write(
      `${engine}, ${rows} rows, ${format}: ${seconds.toFixed(1)} s, ${command.toFixed(0)} MB in the command, ` +
        `${inAll.toFixed(0)} MB with its children, a file of ${(statSync(file).size / 1e6).toFixed(0)} MB\n`,
    );
  }
} finally {
  await database.drop();
  folder.remove();
}
