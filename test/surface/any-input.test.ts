import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { ROUTES } from "../../lib/http/routes.ts";
import { registryOf } from "../../lib/tools/registry.ts";
import { stringifyJson } from "../../lib/views/json-text.ts";
import { ERROR_STATUS } from "../../lib/wire/errors.ts";
import type { Reply } from "../support/api.ts";
import { outcome, query } from "../support/api-shop.ts";
import { ENGINES } from "../support/databases.ts";
import { changesTo, damage, key, seeded } from "./arbitrary-requests.ts";
import { ACTIONS, API_ROUTES, OTHER_ROUTES } from "./table.ts";
import { type Input, nameOf, prepare, requestTo } from "./way-in.ts";
import { NOTES, openWorld, type World } from "./world.ts";

const parametersOf = (route) => [
  ...(route.path.match(/(?<={)\w+/g) ?? []),
  ...Object.keys(route.query ?? {}),
  ...(route.body ?? []),
  ...(route.takesFile ? ["file"] : []),
  ...(route.callsTool ? ["arguments"] : []),
];

function expectResultOrRefusal({ status, body, text }: Reply) {
  expect(status, text).toBeLessThan(500);
  if (status >= 400) expect(ERROR_STATUS[body.error.code], text).toBe(status);
}

const check = <Value>(arbitrary: fc.Arbitrary<Value>, runs: number, test: (value: Value) => Promise<void>) =>
  fc.assert(fc.asyncProperty(arbitrary, test), { ...seeded(runs), endOnFailure: true });

describe.each(ENGINES)("on %s, any input gives a result or a 4xx", (engine) => {
  let world: World;
  beforeAll(async () => {
    world = await openWorld(engine);
  });
  afterAll(() => world.close());
  const send = (line: string, body?: unknown) => world.send(line, world.admin.token, body);

  for (const route of ROUTES.filter((each) => parametersOf(each).length > 0)) {
    it(nameOf(route), async () => {
      const { input, caller = world.admin.token } = await prepare(API_ROUTES[nameOf(route)], world);
      const names = parametersOf(route);
      await check(changesTo(names), 2 * names.length, async (changes) => {
        const { line, body } = requestTo(route, { ...input, ...changes });
        expectResultOrRefusal(await world.send(line, caller, body));
      });
    });
  }

  it("as a NUL in the place of any parameter in a URL", async () => {
    for (const route of ROUTES.filter(({ method }) => method === "GET")) {
      const { input } = await prepare(API_ROUTES[nameOf(route)], world);
      for (const name of parametersOf(route)) {
        expectResultOrRefusal(await send(requestTo(route, { ...input, [name]: "a\0b" }).line));
      }
    }
  });

  it("in a built-in tool", async () => {
    const count = [{ function: "count", alias: "n" }];
    const usual: Input = { model: "notes", id: 1, ids: [2], data: { big: 1 }, aggregations: count };
    for (const { name, parameters } of registryOf(world.project.services).list()) {
      const names = Object.keys(parameters.shape);
      const input = Object.fromEntries(names.map((each) => [each, usual[each]]));
      await check(changesTo(names), 5, async (changes) => {
        expectResultOrRefusal(await send(`POST /api/v1/tools/${name}`, { ...input, ...changes }));
      });
    }
  });

  it.each(["notes", "days", "badges", "cards"])("as a key of %s, and finds no record but its own", async (model) => {
    const records = `/api/v1/models/${model}/records`;
    const [first] = (await world.must(`GET ${records}?limit=1`)).rows;
    const damaged = damage(fc.stringMatching(/^[\w~.,-]{0,2}$/)).map((apply) => apply(first.key));
    expect(outcome(await send(`GET ${records}/_xc773`))).toBe("404 NOT_FOUND");
    await check(fc.oneof(key, damaged), 15, async (text) => {
      const reply = await send(`GET ${records}/${encodeURIComponent(Buffer.from(text).toString())}`);
      expect(outcome(reply), reply.text).toMatch(/^(200|404 NOT_FOUND|400 BAD_REQUEST)$/);
      if (reply.status === 200)
        expect((await world.must(`GET ${records}/${reply.body.key}`)).values).toEqual(reply.body.values);
    });
  });

  it.each(["/api/v1/models/days/records", "/api/v1/models/cards/records", "/api/v1/audit"])(
    "as a cursor of %s, and gives no page but its own",
    async (list) => {
      const page = (cursor: string) => send(`GET ${list}${query({ limit: 1, cursor })}`);
      const cursor = (await world.must(`GET ${list}?limit=1`)).next_cursor;
      const { rows } = (await page(cursor)).body;
      expect(rows).toHaveLength(1);
      await check(damage(fc.string({ maxLength: 2 })), 10, async (apply) => {
        const reply = await page(apply(cursor));
        if (reply.status === 200) expect(reply.body.rows).toEqual(rows);
        else expect(outcome(reply)).toBe("400 BAD_REQUEST");
      });
    },
  );

  it("in a server action", async () => {
    for (const [name, way] of Object.entries(ACTIONS)) {
      const { input } = await prepare(way, world);
      if (Object.keys(input).length === 0) continue;
      await check(changesTo(Object.keys(input)), 2, async (changes) => {
        const text = stringifyJson({ ...input, ...changes });
        const { error } = JSON.parse(await world.backend.run(name, new Headers(world.admin.cookie), text));
        if (error) expect(ERROR_STATUS[error.code], name).toBeLessThan(500);
      });
    }
  });

  // What follows is refused before any statement that differs by engine.
  if (engine !== ENGINES[0]) return;

  it("in a damaged URL or body", async () => {
    const url = `${NOTES}/records${query({ filters: [{ field: "id", op: "in", value: [1] }], limit: 2 })}`;
    const body = '{"data":{"extra":{"a":[1.50,"\\u00e9"]}},"expected":{},"reason":"Why"}';
    await check(damage(fc.stringMatching(/^[%&=?/{}[\]",:\\+.e0-9u-]{0,3}$/)), 30, async (apply) => {
      expectResultOrRefusal(await send(`GET /api/${apply(url.slice("/api/".length))}`));
      expectResultOrRefusal(await send(`PATCH ${NOTES}/records/1`, apply(body)));
    });
  });

  it("in a header", async () => {
    const name = fc.constantFrom(
      ..."Authorization Cookie Origin Host Content-Type Accept X-Louver-Role X-Trace-ID traceparent Idempotency-Key".split(
        " ",
      ),
    );
    const value = fc.stringMatching(
      /^(Bearer |louver_role=|louver_view_as=|http:\/\/)?[!-~\x80-\xff][ -~\x80-\xff]{0,20}$/,
    );
    await check(fc.tuple(name, value), 30, async ([header, text]) => {
      const extra = header === "Cookie" ? `${world.admin.cookie.Cookie}; ${text}` : text;
      const headers = { ...world.admin.cookie, [header]: extra };
      expectResultOrRefusal(await world.send(`PATCH ${NOTES}/records/1`, headers, { data: { big: 1 } }));
    });
  });

  it("in an MCP message or at a sign-in endpoint", async () => {
    const headers = { ...world.admin.token, Accept: "application/json, text/event-stream" };
    const { input: message } = await prepare(OTHER_ROUTES["POST /api/mcp"], world);
    await check(changesTo(Object.keys(message)), 10, async (changes) => {
      const reply = await world.send("POST /api/mcp", headers, { ...message, ...changes });
      expect(reply.status, reply.text).toBeLessThan(500);
    });
    const lines = Object.keys(OTHER_ROUTES).filter((line) => /^POST \/api\/auth\/(?!sign-out)/.test(line));
    const body = changesTo(["email", "password", "code", "token", "role", "person", "values"]);
    await check(fc.tuple(fc.constantFrom(...lines), body), 20, async ([line, sent]) => {
      expectResultOrRefusal(await world.send(line, world.admin.cookie, sent));
    });
  });
});
