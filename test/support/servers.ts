import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";

export async function freePort(): Promise<number> {
  const listener = createServer().listen(0, "127.0.0.1");
  await once(listener, "listening");
  const { port } = listener.address() as AddressInfo;
  await once(listener.close(), "close");
  return port;
}

/** Waits for these words on a server's standard error, and fails with its log if it ends first. */
export function untilLogged(server: ChildProcess, words: string): Promise<void> {
  return new Promise((resolve, reject) => {
    let log = "";
    const read = (chunk: Buffer): void => {
      log += chunk;
      if (!log.includes(words)) return;
      server.stderr?.off("data", read).resume();
      resolve();
    };
    server.stderr?.on("data", read);
    server.once("error", reject).once("close", () => reject(new Error(`${server.spawnfile} did not start:\n${log}`)));
  });
}
