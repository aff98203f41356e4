import type { Command } from "commander";
import { portOption, runServer } from "./run-server.ts";

export function registerDemoCommand(program: Command): void {
  program
    .command("demo")
    .description("serve the example shop, from .louver/demo unless --dir names a folder for it")
    .addOption(portOption())
    .action(async ({ port }: { port: number }, command: Command) => {
      const { prepareDemo } = await import("../demo/prepare-demo.ts");
      const { directory, demoUsers, notices } = await prepareDemo(command.optsWithGlobals<{ dir?: string }>().dir);
      for (const notice of notices) process.stderr.write(`${notice}\n`);
      await runServer({ directory, port, host: "127.0.0.1", demoUsers });
      process.stderr.write(
        `Open it and pick a role. Your edits are kept in ${directory}; delete it to start afresh.\n`,
      );
    });
}
