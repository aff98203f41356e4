// Stands between Louver and a test's database server, on loopback, and drops connections when told to.
import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";

/** How a PostgreSQL or MySQL client's message ends when it is this statement. */
const COMMIT = /commit\0?$/i;
const LATE_MS = 150;

export interface Cut {
  /** The server never gets the COMMIT, gets it once the client is already gone, or has its answer lost. */
  commit: "lost" | "late" | "unanswered";
  /** Picks the first transaction that sends this. */
  containing: RegExp;
  /** No connection is taken afterwards, until `restore`. */
  staysDown?: boolean;
}

export type DatabaseProxy = Awaited<ReturnType<typeof startProxy>>;

export async function startProxy(databaseUrl: string) {
  const target = new URL(databaseUrl);
  const clients = new Set<Socket>();
  let isDown = false;
  let cut: Cut | undefined;

  function drop(): void {
    for (const client of clients) client.resetAndDestroy();
    clients.clear();
  }

  function relay(client: Socket): void {
    const server = connect({ port: Number(target.port), host: target.hostname, noDelay: true });
    const end = () => {
      clients.delete(client);
      client.destroy();
      server.destroy();
    };
    clients.add(client);
    client.on("close", end);
    server.on("error", () => {}).on("close", end);
    server.pipe(client);
    let chosenFor: Cut | undefined;
    client.on("data", (chunk) => {
      const text = cut ? chunk.toString("latin1") : "";
      if (cut?.containing.test(text)) chosenFor = cut;
      if (!cut || chosenFor !== cut || !COMMIT.test(text)) return void server.write(chunk);
      const { commit, staysDown = false } = cut;
      cut = undefined;
      const hangUp = () => {
        isDown = staysDown;
        if (staysDown) drop();
        client.destroy();
      };
      if (commit === "lost") return hangUp();
      client.off("close", end);
      server.unpipe(client).once("data", () => {
        if (commit === "unanswered") hangUp();
        end();
      });
      server.resume();
      if (commit === "late") hangUp();
      setTimeout(() => server.write(chunk), commit === "late" ? LATE_MS : 0);
    });
  }

  const listener = createServer({ noDelay: true }, (client) => {
    client.on("error", () => {});
    if (isDown) client.resetAndDestroy();
    else relay(client);
  });
  await once(listener.listen(0, "127.0.0.1"), "listening");
  return {
    url: Object.assign(new URL(target), { port: String((listener.address() as AddressInfo).port) }).href,
    drop,
    cutAtCommit(next: Cut): void {
      cut = next;
    },
    /** False until the cut that was asked for has been made. */
    hasCut: () => cut === undefined,
    goDown(): void {
      isDown = true;
      drop();
    },
    restore(): void {
      isDown = false;
      cut = undefined;
    },
    async close(): Promise<void> {
      drop();
      await once(listener.close(), "close");
    },
  };
}
