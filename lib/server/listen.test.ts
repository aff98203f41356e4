import { once } from "node:events";
import { connect } from "node:net";
import { expect, it } from "vitest";
import { listen } from "./listen.ts";
import { startServer } from "./start-server.ts";

it("finishes the request in hand before it closes", async () => {
  const { server, url, close } = await listen("127.0.0.1", 0);
  const reply = fetch(url);
  const [, response] = await once(server, "request");
  const closed = close();
  await expect(fetch(url)).rejects.toThrow();
  response.end("finished");
  expect(await (await reply).text()).toBe("finished");
  await closed;
});

it("offers one-click sign-in only on loopback", async () => {
  const options = { directory: ".", port: 0, host: "0.0.0.0", demoUsers: [] };
  await expect(startServer(options)).rejects.toThrow("only on loopback");
});

it("does not wait for a connection that has sent nothing", async () => {
  const { server, url, close } = await listen("127.0.0.1", 0);
  const socket = connect(Number(new URL(url).port), "127.0.0.1").resume();
  await once(server, "connection");
  await Promise.all([close(3_600_000), once(socket, "close")]);
  expect(socket.destroyed).toBe(true);
});

it("cuts off a request that outlasts the wait", async () => {
  const { server, url, close } = await listen("127.0.0.1", 0);
  const outcome = expect(fetch(url)).rejects.toThrow();
  await once(server, "request");
  await close(0);
  await outcome;
});
