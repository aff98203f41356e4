import type { Logger } from "pino";
import type { AuditLog } from "../audit/audit-log.ts";
import type { AuditStore } from "../audit/stores/audit-store.ts";
import type { Database } from "../db/database.ts";
import type { Observer } from "../observe/observer.ts";
import type { Keyring } from "../policy/keyring.ts";
import type { Policy } from "../policy/policy.ts";
import type { Principal } from "../wire/viewer.ts";
import type { IdempotencyKey } from "./idempotency/idempotency-key.ts";
import type { PolicyKeeper } from "./policy/keeper.ts";
import type { RateLimiter } from "./rate-limit/rate-limiter.ts";
import type { SchemaFollower } from "./schema/schema-follower.ts";

/** What one process shares among all requests. */
export interface Services {
  database: Database;
  /** Tells this process from the others on the database. */
  instanceId: string;
  /** The policy in force. A request reads it once, so that one version decides all of it. */
  currentPolicy(): Policy;
  policies: PolicyKeeper;
  schema: SchemaFollower;
  keyring: Keyring;
  audit: AuditLog;
  /** The same log as a store, and the stores that the project adds. */
  auditStores: { own: AuditStore; further: AuditStore[] };
  logger: Logger;
  observer: Observer;
  rateLimiter: RateLimiter;
  /** An account as it is now, or undefined if it is gone or disabled. Without this, no request can be approved. */
  findPrincipal?(email: string): Promise<Principal | undefined>;
  /** How the log names the owner of an email, even one whose account is disabled. */
  findPerson?(email: string): Promise<Pick<Principal, "user_id" | "tenant_id"> | undefined>;
}

/** A principal acting in one of their roles. */
export interface Actor {
  principal: Principal;
  role: string;
}

export interface RunContext extends Actor {
  services: Services;
  policy: Policy;
  requestId: string;
  traceId: string | null;
  /** Set in a preview: reads give what this actor would get, cut down to what the caller may read, and writes are refused. */
  previewing?: Actor;
  idempotencyKey?: IdempotencyKey;
  /** Its operations run inside another's transaction. */
  isStep?: true;
  /** Told the id of each operation's audit record, once it is stored. */
  onRecorded?(auditId: string): void;
}

/** All that a decision on access rests on. It holds no connection, so the library's engine can ask with one too. */
export type Caller = Pick<RunContext, "policy" | "principal" | "role" | "previewing">;

export interface ContextOptions {
  /** Defaults to the principal's first role. Operations refuse a role that the principal does not hold. */
  role?: string;
  requestId?: string;
  traceId?: string | null;
}

export function createContext(services: Services, principal: Principal, options: ContextOptions = {}): RunContext {
  return {
    services,
    principal,
    policy: services.currentPolicy(),
    role: options.role ?? principal.roles[0] ?? "",
    requestId: options.requestId ?? crypto.randomUUID(),
    traceId: options.traceId ?? null,
  };
}
