import { once } from "node:events";
import { InvalidArgumentError, Option } from "commander";
import type { RunningServer, ServerOptions } from "../server/start-server.ts";
import { exitWithFailure } from "./exit-with-failure.ts";

const STOP_SIGNALS = ["SIGINT", "SIGTERM"] as const;

export function portOption(): Option {
  return new Option("--port <number>", "the port to listen on; 0 takes a free one").default(3000).argParser(readPort);
}

/** Starts the server, prints its address, and keeps it running until the process is told to stop. */
export async function runServer(options: ServerOptions): Promise<RunningServer> {
  const { startServer } = await import("../server/start-server.ts");
  const server = await startServer(options);
  stopOnSignal(server);
  const lines = [`Louver is running at ${server.url}`];
  if (server.publicUrl !== server.url) lines.push(`Its public address is ${server.publicUrl}`);
  if (server.setupLink)
    lines.push("There are no users yet. Create the first with this one-time link:", server.setupLink);
  process.stdout.write(`${lines.join("\n")}\n`);
  return server;
}

// Ctrl+C under npm arrives twice, from the terminal and from npm, so a repeat is not taken as "stop now".
function stopOnSignal(server: RunningServer): void {
  let isStopping = false;
  async function stop(signal: NodeJS.Signals): Promise<void> {
    if (isStopping) return;
    isStopping = true;
    // Only SIGTERM waits for a load balancer to notice. Ctrl+C skips that wait, or ends it.
    if (signal === "SIGTERM") await Promise.race([server.withdraw(), once(process, "SIGINT")]);
    await server.close().catch(exitWithFailure);
    process.exit(0);
  }
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
}

function readPort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError("A port is a whole number from 0 to 65535.");
}
