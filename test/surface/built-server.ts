import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type RequestHeaders, sendTo } from "../support/api.ts";
import { startCommand } from "../support/command.ts";
import type { World } from "./world.ts";

const CONFIG = `
import { defineConfig, defineTool } from "louver";
import { z } from "zod";
const tidy = defineTool({ name: "tidy", description: "Does nothing.", parameters: z.object({}), execute: () => null });
export default defineConfig({ tools: [tidy] });`;

/** The functions that Next.js lets anyone POST to, by their ids. */
export function builtServerActions(): Record<string, { exportedName: string }> {
  const manifest = new URL("../../.next/server/server-reference-manifest.json", import.meta.url);
  return JSON.parse(readFileSync(manifest, "utf8")).node;
}

export type BuiltServer = Awaited<ReturnType<typeof startBuiltServer>>;

/** The real command with its pages, on the world's database. */
export async function startBuiltServer({ directory, environment }: World) {
  writeFileSync(join(directory, "louver.config.ts"), CONFIG);
  const server = await startCommand(["serve", "--port", "0"], { cwd: directory, env: environment });
  const send = sendTo(server.url);
  const [id = ""] = Object.keys(builtServerActions());

  /** Calls a server action as a browser does. The body is what the action returned, if it ran. */
  async function act(name: string, headers: RequestHeaders, input: string) {
    const framing = { "Next-Action": id, "Content-Type": "text/plain", Origin: server.url };
    const reply = await send("POST /audit", { ...framing, ...headers }, JSON.stringify([name, input]));
    return { ...reply, body: reply.body ?? returnedBy(reply.text) };
  }
  return { ...server, send, act };
}

// React sends a short text as a JSON string, and a long one as a row of `T`, its length in bytes and itself.
function returnedBy(flight: string): unknown {
  const short = /^\w+:("\{\\"(?:data|error)\\".*")$/m.exec(flight)?.[1];
  if (short) return JSON.parse(JSON.parse(short));
  const [, length = "", rest = ""] = /\w:T(\w+),(\{"(?:data|error)".*)/s.exec(flight) ?? [];
  return JSON.parse(Buffer.from(rest).subarray(0, Number.parseInt(length, 16)).toString());
}
