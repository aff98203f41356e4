import { type Command, InvalidArgumentError } from "commander";
import { projectDirectory } from "./project-option.ts";
import { portOption, runServer } from "./run-server.ts";

export function registerServeCommand(program: Command): void {
  program
    .command("serve")
    .description("run the console and the API")
    .addOption(portOption())
    .option("--host <address>", "the address to listen on", readHost, "127.0.0.1")
    .action(async ({ port, host }: { port: number; host: string }, command: Command) => {
      await runServer({ directory: projectDirectory(command), port, host });
    });
}

// Node takes an empty host, as from an unset shell variable, to mean every address.
function readHost(text: string): string {
  if (text.trim() === "") throw new InvalidArgumentError("Name an address, such as 127.0.0.1.");
  return text;
}
