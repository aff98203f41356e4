import { connect } from "node:net";
import type pg from "pg";

const CANCEL_REQUEST_CODE = 80_877_102;
const GIVE_UP_MS = 2_000;

/** What the server tells a client when it connects. pg keeps it, but leaves it out of its types. */
interface BackendKey {
  processID: number;
  secretKey: number;
}

/**
 * Asks the server to stop the client's statement, with the protocol's cancel request. Unlike `statement_timeout`, it costs
 * nothing until it is needed, leaves no setting behind, and is passed on by poolers. Resolves once the server has acted.
 */
export function cancelStatement(client: pg.PoolClient): Promise<void> {
  const { host, port, processID, secretKey } = client as unknown as pg.Client & BackendKey;
  const request = Buffer.alloc(16);
  for (const [index, word] of [request.length, CANCEL_REQUEST_CODE, processID, secretKey].entries()) {
    request.writeInt32BE(word, index * 4);
  }
  return new Promise((resolve) => {
    const socket = host.startsWith("/") ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, host);
    socket.setTimeout(GIVE_UP_MS, () => socket.destroy());
    // The caller drops a connection whose statement goes on, so a failure here needs no handling of its own.
    socket.on("error", () => {});
    socket.on("close", () => resolve());
    socket.resume().write(request);
  });
}
