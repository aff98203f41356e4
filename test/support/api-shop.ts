// The small shop that the API's tests share. Its SQL runs on every engine.
import { openTestApi, type Reply } from "./api.ts";
import type { Engine } from "./databases.ts";

const ddl = `
  create table customers (
    id bigint primary key, tenant_id text not null, name text not null, email text unique, salary integer, profile jsonb
  );
  create table orders (id int primary key, customer_id bigint references customers (id), status text not null);
  create table "a/b.c" (code text primary key, note text);
  insert into customers values
    (1, 'north', 'Alder Ltd', 'alder@example.com', 100, null),
    (2, 'north', 'Birch & Co', 'birch@example.com', 200, null),
    (3, 'south', 'Cedar plc', 'cedar@example.com', 300, null),
    (9007199254740992, 'far', 'Even', null, null, null),
    (9007199254740993, 'far', 'Odd', null, null, '{"id": 9007199254740993, "x": 1}');
  insert into orders values (10, 1, 'open'), (11, 1, 'paid');
  insert into "a/b.c" values ('a/b', ''), ('50%', ''), ('..', ''), ('new', ''), ('é ?#+', '');
`;

const policy = `
version: 1
models:
  customers: { label: [name] }
roles:
  admin:
    console: [audit]
    models:
      "*":
        fields: { "*": allow }
        write_policy: { create: allow, update: allow, delete: allow }
  support:
    models:
      customers:
        fields: { "*": allow, email: mask, salary: deny }
        scoping: { tenant_id: principal.tenant_id }
        write_policy: { update: allow, require_reason: true }
`;

export type ApiShop = Awaited<ReturnType<typeof openApiShop>>;

export async function openApiShop(engine: Engine) {
  const api = await openTestApi(engine, { ddl, policy });
  const admin = await api.addUser("admin@example.com", ["admin", "support"]);
  const support = await api.addUser("support@example.com", ["support"], "north");

  /** The audit records of the request that got this reply. */
  async function auditOf(reply: Reply) {
    const { rows } = (await api.send("GET /api/v1/audit?limit=20", admin.token)).body;
    return rows.filter((row: { request_id: string }) => row.request_id === reply.headers["x-request-id"]);
  }
  return { ...api, admin, support, auditOf };
}

/** A query string in which whatever is not text is JSON. */
export function query(parameters: Record<string, unknown>): string {
  const asText = (value: unknown) => (typeof value === "string" ? value : JSON.stringify(value));
  return `?${new URLSearchParams(Object.entries(parameters).map(([name, value]) => [name, asText(value)]))}`;
}

export function outcome({ status, body }: Reply): string {
  return `${status} ${body?.error?.code ?? ""}`.trim();
}
