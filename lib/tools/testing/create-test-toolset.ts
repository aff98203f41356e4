import { randomBytes } from "node:crypto";
import { sql } from "kysely";
import type { AuditEntry } from "../../audit/entry.ts";
import type { Cell } from "../../db/database.ts";
import { type ContextOptions, createContext, type RunContext } from "../../operations/context.ts";
import { approveRequest, rejectRequest } from "../../operations/index.ts";
import { openServices } from "../../operations/services.ts";
import { wireInteger } from "../../views/decimal.ts";
import type { Approval } from "../../wire/approvals.ts";
import type { AuditQuery } from "../../wire/audit.ts";
import type { ToolDescription, ToolResult } from "../../wire/tools.ts";
import type { Principal } from "../../wire/viewer.ts";
import { callTool } from "../call-tool.ts";
import { listTools } from "../list-tools.ts";
import { registryOf } from "../registry.ts";
import type { ToolCaller, ToolsetOptions } from "../toolset.ts";
import { openSeeded, type Seed } from "./open-seeded.ts";

export interface TestToolsetOptions
  extends Pick<ToolsetOptions, "policy" | "models" | "tools" | "services" | "logLevel"> {
  /** SQLite statements that make the tables. */
  schema: string;
  /** SQL, or the rows of each table, with a table before those that refer to it. */
  seed?: Seed;
}

/** One principal, acting in one role. */
export interface TestCaller {
  /** Runs a custom or a built-in tool. A refusal is a result, and is not thrown. */
  call<Data = ToolResult["data"]>(name: string, args?: unknown): Promise<ToolResult<Data>>;
  list(): Promise<ToolDescription[]>;
  /** Throws if this caller may not decide the request. */
  approve(id: string, comment?: string): Promise<Approval>;
  reject(id: string, comment?: string): Promise<Approval>;
}

type AuditFilter = Omit<AuditQuery, "limit" | "cursor" | "record_key" | "store">;

export interface TestToolset {
  as(principal: ToolCaller["principal"], options?: ContextOptions): TestCaller;
  /** Runs one statement on the test's own database, under no policy, and gives its rows as SQLite holds them. */
  sql(statement: string): Promise<Record<string, Cell>[]>;
  /** The records as they are stored, oldest first. */
  audit(filter?: AuditFilter): Promise<AuditEntry[]>;
  close(): Promise<void>;
}

/** The real tools, policy and audit log, on a new SQLite database that is only in memory. */
export async function createTestToolset(options: TestToolsetOptions): Promise<TestToolset> {
  const { schema, seed = "", policy, models = {}, tools = [], logLevel } = options;
  // These stand in for accounts, where an approval looks for its requester.
  const principals = new Map<string, Principal>();
  const services = await openServices(
    {
      databaseUrl: "sqlite::memory:",
      secret: randomBytes(32).toString("hex"),
      policy: typeof policy === "string" ? { file: "policy.yaml", text: policy } : policy,
      code: { file: "createTestToolset", models, tools },
      logLevel,
      findPrincipal: async (email) => principals.get(email),
    },
    () => openSeeded(schema, seed),
  );
  try {
    for (const tool of tools) registryOf(services).register(tool, options.services);
  } catch (error) {
    await services.close();
    throw error;
  }
  return {
    as({ user_id, roles, email = user_id, tenant_id = null, metadata = {} }, contextOptions) {
      if (typeof user_id !== "string" || user_id === "" || !Array.isArray(roles)) {
        throw new TypeError("A principal needs a user_id, as text, and a list of roles.");
      }
      const principal = { user_id, roles, email, tenant_id, metadata };
      principals.set(email, principal);
      return callerIn(() => createContext(services, principal, contextOptions));
    },
    async sql(statement) {
      const { rows } = await services.database.execute(sql.raw(statement));
      return rows.map((row) => Object.fromEntries(Object.entries(row).map(([name, cell]) => [name, plain(cell)])));
    },
    audit: async (filter = {}) => (await services.audit.query(filter, Number.MAX_SAFE_INTEGER)).reverse(),
    close: () => services.close(),
  };
}

function callerIn(newContext: () => RunContext): TestCaller {
  return {
    call: async <Data>(name: string, args?: unknown) => (await callTool(newContext(), name, args)) as ToolResult<Data>,
    list: async () => (await listTools(newContext())).tools,
    approve: async (id, comment) => (await approveRequest(newContext(), { id, comment })).approval,
    reject: async (id, comment) => (await rejectRequest(newContext(), { id, comment })).approval,
  };
}

function plain(cell: Cell): Cell {
  return typeof cell === "bigint" ? wireInteger(cell) : cell;
}
