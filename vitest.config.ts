import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: {
    alias: {
      "@": fileURLToPath(new URL(".", import.meta.url)),
      "louver/langchain": fileURLToPath(new URL("lib/tools/langchain/index.ts", import.meta.url)),
      "louver/views": fileURLToPath(new URL("lib/views/index.ts", import.meta.url)),
      louver: fileURLToPath(new URL("lib/index.ts", import.meta.url)),
    },
  },
  test: {
    include: ["{lib,components,examples,test}/**/*.test.{ts,tsx}"],
    globalSetup: ["test/support/global-setup.ts"],
    // A process for each file would spend a third of the run on importing the same modules again.
    isolate: false,
    setupFiles: ["test/support/restore-globals.ts"],
    // Tests often wait for databases, commands and timers, so one more than there are cores keeps them all busy.
    maxWorkers: availableParallelism() + 1,
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
