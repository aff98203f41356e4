import type { Readable } from "node:stream";
import { serveStdio } from "@modelcontextprotocol/server/stdio";
import type { Services } from "../../operations/context.ts";
import { LineTransport } from "./line-transport.ts";
import { type Admission, createMcpServer } from "./mcp-server.ts";

export interface Lines {
  input: Readable;
  write(line: string): Promise<void>;
  /** Ends it as the end of the input does. */
  signal?: AbortSignal;
}

/** Serves one client until its input ends and the calls in hand are answered. */
export async function serveLines(services: Services, admit: Admission, { input, write, signal }: Lines): Promise<void> {
  const transport = new LineTransport(input, write);
  const connection = serveStdio(() => createMcpServer(services, admit), { transport, maxSubscriptions: 0 });
  signal?.addEventListener("abort", () => transport.stopReading());
  await transport.finished;
  await connection.close();
}
