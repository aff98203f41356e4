// The shop that the OpenAPI and MCP tests share. One user holds its three roles.
import { z } from "zod";
import { defineTool } from "../../lib/tools/custom/define-tool.ts";
import { registryOf } from "../../lib/tools/registry.ts";
import { openTestApi } from "./api.ts";

const ddl = `
  create table customers (
    id bigint primary key, tenant_id text not null, name text not null, email text, points int, salary int, profile jsonb
  );
  create table orders (id int primary key, customer_id bigint references customers (id), status text not null);
  create table "pay/roll" (wage decimal(8, 2));
  create table pay_roll (id int primary key, wage decimal(8, 2));
  insert into customers values
    (1, 'north', 'Alder & Co', 'alder@example.com', 10, 100, null),
    (3, 'south', 'Cedar plc', 'cedar@example.com', 30, 300, null),
    (9007199254740992, 'north', 'Even', null, null, null, null),
    (9007199254740993, 'north', 'Odd', null, null, null, null);
  insert into orders values (10, 1, 'open'), (11, 1, 'paid');
`;

export const AGENT_POLICY = `
version: 1
models:
  orders:
    views:
      brief: { include_fields: [id], include_relations: [customer] }
roles:
  admin:
    console: [audit, approvals]
    tools: ["*"]
    models:
      "*":
        fields: { "*": allow }
        write_policy: { create: allow, update: allow, delete: allow }
        export: true
      customers:
        fields: { email: { action: mask, reveal: allow } }
  agent:
    models:
      customers:
        fields: { "*": allow, email: mask, salary: deny }
        scoping: { tenant_id: principal.tenant_id }
        write_policy: { update: allow, require_reason: true }
      orders:
        fields: { "*": allow }
        write_policy: { create: allow, delete: require_approval }
  reader:
    models:
      orders: { fields: { "*": allow } }
`;

const closeBooks = defineTool({
  name: "close_books",
  description: "Closes a year's books.",
  parameters: z.object({ year: z.int() }),
  destructive: false,
  execute: ({ year }) => ({ closed: year }),
});

export type AgentShop = Awaited<ReturnType<typeof openAgentShop>>;

export async function openAgentShop() {
  const api = await openTestApi("sqlite", { ddl, policy: AGENT_POLICY });
  registryOf(api.project.services).register(closeBooks);
  const user = await api.addUser("agent@example.com", ["agent", "reader", "admin"], "north");
  return { ...api, user, as: (role: string) => ({ ...user.token, "X-Louver-Role": role }) };
}
