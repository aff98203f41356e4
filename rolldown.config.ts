// Node takes most of a second to load the library file by file, at every command. So it ships as a few files.
import { defineConfig } from "rolldown";

// The package's exports, the command, SQLite's worker, and what the browser tests add their users with.
const ENTRIES = [
  "index",
  "views/index",
  "tools/langchain/index",
  "cli/main",
  "db/sqlite/worker",
  "project/open-project",
];

export default defineConfig({
  input: Object.fromEntries(ENTRIES.map((name) => [name, `lib/${name}.ts`])),
  platform: "node",
  // Kysely alone is some 260 files, and none of its objects reaches a user's code.
  external: (name) => /^[@\w]/.test(name) && !/^(kysely$|lib\/|\w:[\\/])/.test(name),
  // One folder deep, which `PACKAGE_ROOT` and the path of SQLite's worker rely on.
  output: { dir: "dist", chunkFileNames: "shared/[name]-[hash].js", keepNames: true },
});
