import { once } from "node:events";
import { createServer, type Server } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { setTimeout as delay } from "node:timers/promises";
import { SetupError } from "../wire/errors.ts";

/** Filters travel in the URL, which counts toward this. */
const MAX_HEADER_BYTES = 64 * 1024;
const DRAIN_MS = 5000;

const LOOPBACK_FOR_WILDCARD = new Map([
  ["0.0.0.0", "127.0.0.1"],
  ["::", "::1"],
]);

export interface Listener {
  server: Server;
  /** The address to open on this machine, with the real port. */
  url: string;
  /** Lets the requests in hand finish, for a few seconds at most. */
  close(): Promise<void>;
}

export async function listen(host: string, port: number): Promise<Listener> {
  const server = createServer({ maxHeaderSize: MAX_HEADER_BYTES });
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    throw new SetupError(explain(error as NodeJS.ErrnoException, host, port));
  }
  const reachable = LOOPBACK_FOR_WILDCARD.get(host) ?? host;
  const url = `http://${isIPv6(reachable) ? `[${reachable}]` : reachable}:${(server.address() as AddressInfo).port}`;
  return { server, url, close: () => drain(server) };
}

async function drain(server: Server): Promise<void> {
  const closed = once(server.close(), "close");
  // A kept-alive connection stays open after its last reply, and `close` looks for idle ones only once.
  const sweep = setInterval(() => server.closeIdleConnections(), 50);
  await Promise.race([closed, delay(DRAIN_MS, undefined, { ref: false })]);
  clearInterval(sweep);
  server.closeAllConnections();
}

function explain({ code, message }: NodeJS.ErrnoException, host: string, port: number): string {
  switch (code) {
    case "EADDRINUSE":
      return `Port ${port} on ${host} is already in use. Stop the program that holds it, or choose another with --port.`;
    case "EACCES":
      return `This user may not listen on port ${port}. Choose one above 1023 with --port.`;
    case "EADDRNOTAVAIL":
    case "ENOTFOUND":
    case "EAI_AGAIN":
      return `"${host}" is not an address of this machine. Use --host 127.0.0.1, or 0.0.0.0 for all of them.`;
    default:
      return `Can't listen on port ${port} of ${host}: ${message}`;
  }
}
