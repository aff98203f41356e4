import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { authMethodOf, ENDPOINTS } from "../../lib/auth/handle-request.ts";
import { CONSOLE_ACTIONS } from "../../lib/console/actions.ts";
import { ROUTES } from "../../lib/http/routes.ts";
import { MAX_ACTION_BODY_BYTES } from "../../lib/server/limit-page-body.ts";
import type { Reply, RequestHeaders } from "../support/api.ts";
import { outcome } from "../support/api-shop.ts";
import { type BuiltServer, builtServerActions, startBuiltServer } from "./built-server.ts";
import { ACTIONS, API_ROUTES, OTHER_ROUTES, PAGES } from "./table.ts";
import { type Input, nameOf, prepare, requestTo, type WayIn } from "./way-in.ts";
import { CANARY, openWorld, type World } from "./world.ts";

let world: World;
let server: BuiltServer;
let lacking: Record<string, { token: RequestHeaders; cookie: RequestHeaders }>;

beforeAll(async () => {
  world = await openWorld("sqlite");
  lacking = {
    outsider: await world.addUser("outsider@example.com", ["outsider"]),
    reader: await world.addUser("reader@example.com", ["reader"]),
  };
  server = await startBuiltServer(world);
});
afterAll(async () => {
  await server?.stop();
  await world.close();
});

const filesIn = (folder: string) =>
  readdirSync(new URL(`../../${folder}`, import.meta.url), { recursive: true, encoding: "utf8" });
const sorted = (names: Iterable<string>) => [...new Set(names)].sort();

describe("test/surface/table.ts has an entry for", () => {
  it("every route", () => {
    expect(sorted(Object.keys(API_ROUTES))).toEqual(sorted(ROUTES.map(nameOf)));
  });

  it("every other path that the server answers", () => {
    const sources = ["lib/http", "lib/server"].flatMap((folder) =>
      filesIn(folder)
        .filter((file) => /^[\w-]+\.ts$/.test(file))
        .map((file) => readFileSync(new URL(`../../${folder}/${file}`, import.meta.url), "utf8")),
    );
    const named = sources.join().match(/(?<=["`])\/api\/(?!v1|auth)[\w/.-]+/g) ?? [];
    const listed = Object.keys(OTHER_ROUTES);
    expect(sorted(listed.map((line) => line.split(" ")[1]))).toEqual(sorted([...named, ...ENDPOINTS.keys()]));
    expect(listed).toEqual(
      expect.arrayContaining([...ENDPOINTS.keys()].map((path) => `${authMethodOf(path)} ${path}`)),
    );
  });

  it("every server action", () => {
    expect(Object.values(builtServerActions()).map(({ exportedName }) => exportedName)).toEqual(["runAction"]);
    expect(sorted(Object.keys(ACTIONS))).toEqual(sorted(Object.keys(CONSOLE_ACTIONS)));
  });

  it("every page and route handler", () => {
    const files = filesIn("app").filter((file) => /^(page|route)\.\w+$/.test(basename(file)));
    const paths = files.map((file) => dirname(`/${file}`.replaceAll(/\/\(\w+\)/g, "")));
    expect(sorted(Object.keys(PAGES))).toEqual(sorted(paths));
  });
});

type Call = (input: Input, headers: RequestHeaders) => Promise<Reply>;

const WAYS: [name: string, way: WayIn | undefined, call: Call][] = [
  ...ROUTES.map((route) => [
    nameOf(route),
    API_ROUTES[nameOf(route)],
    (input, headers) => {
      const { line, body } = requestTo(route, input);
      return server.send(line, headers, body);
    },
  ]),
  ...Object.entries(OTHER_ROUTES).map(([line, way]) => [
    line,
    way,
    (input, headers) => {
      const accepting = { ...headers, Accept: "application/json, text/event-stream" };
      return server.send(line, accepting, line.startsWith("GET") ? undefined : input);
    },
  ]),
  ...Object.entries(ACTIONS).map(([name, way]) => [
    name,
    way,
    (input, headers) => server.act(name, headers, JSON.stringify(input)),
  ]),
];

/** MCP carries a tool's refusal inside a reply that succeeded. */
const codeOf = ({ body, text }: Reply) =>
  body?.error?.code ?? (text.includes('"isError":true') ? /"code\\?":\\?"(\w+)/.exec(text)?.[1] : undefined);
const lastAuditRecord = async () =>
  (await world.database.run("select * from louver_audit order by seq desc limit 1"))[0];
const everythingStored = () =>
  Promise.all(
    ["notes", "louver_users", "louver_links", "louver_approvals", "louver_saved_views"].map((table) =>
      world.database.run(`select * from ${table}`),
    ),
  );

it.each(WAYS)("%s answers only those with the right", async (name, way, call) => {
  if (!way) throw new Error("Add it to test/surface/table.ts.");
  const { input, caller = world.admin.cookie } = await prepare(way, world);
  const stored = await everythingStored();

  async function expectRefusal(headers: RequestHeaders, code: string, user: string | null) {
    const before = await lastAuditRecord();
    const reply = await call(input, headers);
    expect(codeOf(reply), `as ${user}`).toBe(code);
    expect(reply.text).not.toContain(CANARY);
    if (way.unaudited) return;
    const record = await lastAuditRecord();
    expect(record.id).not.toBe(before.id);
    expect(record).toMatchObject({ user_id: user, success: 0 });
  }

  if (way.signedOut) expect(outcome(await call((await prepare(way, world)).input, {}))).toBe(way.signedOut);
  else await expectRefusal({}, "UNAUTHENTICATED", null);

  if (!("nobody" in way.refuses)) {
    for (const [role, code] of Object.entries(way.refuses)) {
      const { token, cookie } = lacking[role];
      await expectRefusal("Authorization" in caller ? token : cookie, code, `${role}@example.com`);
    }
  } else if (!(name in OTHER_ROUTES)) {
    const reply = await call(input, lacking.outsider.cookie);
    expect(outcome(reply)).toBe("200");
    expect(reply.text).not.toMatch(new RegExp(`${CANARY}|\\bnotes\\b`));
  }
  if (!way.signedOut) expect(await everythingStored()).toEqual(stored);

  // The same request works for someone with the right, so it was not refused for being malformed.
  const reply = await call(input, caller);
  expect(`${outcome(reply)}${reply.body?.error ? "" : (codeOf(reply) ?? "")}`, reply.text).toMatch(
    way.rightful ?? /^20\d$/,
  );
});

it.each(Object.entries(PAGES))("the page %s is for: %s", async (page, audience) => {
  const path = page.replace("[model]", "notes").replace("[key]", "1").replace("[name]", "tidy");
  const visit = (headers: RequestHeaders) => server.send(`GET ${path}`, headers);
  const isRefused = ({ text }: Reply) => /<h1[^>]*>No access</.test(text);

  const signedOut = await visit({});
  expect(signedOut.text).not.toContain(CANARY);
  if (audience === "public") return expect(signedOut.status).toBe(200);
  expect([signedOut.status, signedOut.headers.location]).toEqual([307, expect.stringMatching(/^\/(login|$)/)]);

  const outsider = await visit(lacking.outsider.cookie);
  expect(outsider.text).not.toContain(CANARY);
  const [reader, admin] = [await visit(lacking.reader.cookie), await visit(world.admin.cookie)];
  expect([outsider, reader, admin].map(isRefused)).toEqual([audience !== "signed in", audience === "admin", false]);
  expect(admin.status).toBe(page === "/enrol" ? 307 : 200);
});

describe.each([{}, { "Transfer-Encoding": "chunked" }])("a server action's body, sent with %o,", (framing) => {
  const act = (padding: number) =>
    server.act("describeModel", { ...world.admin.cookie, ...framing }, `{"model":"notes"}${" ".repeat(padding)}`);

  it.each([0, MAX_ACTION_BODY_BYTES - 100])("arrives whole with %i bytes of padding", async (padding) => {
    expect((await act(padding)).body.data.name).toBe("notes");
  });

  it.each([MAX_ACTION_BODY_BYTES, 8 * MAX_ACTION_BODY_BYTES])("is refused with %i", async (padding) => {
    const reply = await act(padding);
    expect(outcome(reply)).toBe("413 PAYLOAD_TOO_LARGE");
    expect(reply.body.error.details).toEqual({ limit_bytes: MAX_ACTION_BODY_BYTES });
  });
});
