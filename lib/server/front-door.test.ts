import { pino } from "pino";
import { expect, it, onTestFinished } from "vitest";
import { createTestDatabase } from "../../test/support/databases.ts";
import { TEST_SECRET } from "../../test/support/project-folder.ts";
import { dataOf } from "../db/database.ts";
import { openServices } from "../operations/services.ts";
import { FrontDoor } from "./front-door.ts";
import { listen } from "./listen.ts";

it("is live throughout, and ready only once it has started and while both databases answer", async () => {
  const database = await createTestDatabase("sqlite", "create table notes (id integer primary key)");
  const services = await openServices({
    databaseUrl: database.url,
    stateUrl: `${database.url}-state`,
    secret: TEST_SECRET,
    policy: { file: "policy.yaml", text: "version: 1\nroles: { admin: {} }" },
    logger: pino({ level: "silent" }),
  });
  const { server, url, close } = await listen("127.0.0.1", 0);
  onTestFinished(async () => {
    await close();
    await services.close();
    await database.drop();
  });
  const door = new FrontDoor(services, url);
  server.on("request", (request, response) => door.answer(request, response));
  const statuses = () =>
    Promise.all(["/api/health/live", "/api/health/ready", "/"].map(async (path) => (await fetch(url + path)).status));

  expect(await statuses()).toEqual([200, 503, 503]);
  door.open(async (_, response) => void response.end());
  expect(await statuses()).toEqual([200, 200, 200]);
  expect((await fetch(url)).headers.has("strict-transport-security")).toBe(false);
  expect((await fetch(`${url}/api/health/live`, { method: "POST" })).status).toBe(405);
  await dataOf(services.database).close();
  expect(await statuses()).toEqual([200, 503, 200]);
});
