import { once } from "node:events";
import { createServer, type Server } from "node:http";
import { type AddressInfo, isIPv6, type Socket } from "node:net";
import { setTimeout as delay } from "node:timers/promises";
import { SetupError } from "../wire/errors.ts";
import { MAX_HEADER_BYTES, refuseUnreadable } from "./refuse-unreadable.ts";

const DRAIN_MS = 5000;
/** Longer than a load balancer keeps an idle connection, or it would now and then send on one that is just closing. */
const KEEP_ALIVE_MS = 65_000;

const LOOPBACK_FOR_WILDCARD = new Map([
  ["0.0.0.0", "127.0.0.1"],
  ["::", "::1"],
]);

export interface Listener {
  server: Server;
  /** The address to open on this machine, with the real port. */
  url: string;
  /** Lets the requests in hand finish, and cuts off those that take longer than this. */
  close(timeoutMs?: number): Promise<void>;
}

export async function listen(host: string, port: number): Promise<Listener> {
  const server = createServer({ maxHeaderSize: MAX_HEADER_BYTES, keepAliveTimeout: KEEP_ALIVE_MS });
  const sockets = new Set<Socket>();
  server.on("connection", (socket) => sockets.add(socket.once("close", () => sockets.delete(socket))));
  server.on("clientError", refuseUnreadable);
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    throw new SetupError(explain(error as NodeJS.ErrnoException, host, port));
  }
  const reachable = LOOPBACK_FOR_WILDCARD.get(host) ?? host;
  const url = `http://${isIPv6(reachable) ? `[${reachable}]` : reachable}:${(server.address() as AddressInfo).port}`;
  return { server, url, close: (timeoutMs = DRAIN_MS) => drain(server, sockets, timeoutMs) };
}

async function drain(server: Server, sockets: Set<Socket>, timeoutMs: number): Promise<void> {
  const closed = once(server.close(), "close");
  // A kept-alive connection stays open after its last reply, and `close` looks for idle ones only once.
  const sweep = setInterval(() => {
    server.closeIdleConnections();
    // Browsers open connections ahead of need, and Node does not count one as idle before its first request.
    for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
  }, 50);
  await Promise.race([closed, delay(timeoutMs, undefined, { ref: false })]);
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
