import { AuditLog } from "../audit/audit-log.ts";
import { auditIndexMigration } from "../audit/index-migration.ts";
import { integrityMigration } from "../audit/integrity/migration.ts";
import { journalMigration } from "../audit/journal/migration.ts";
import { auditMigration } from "../audit/migration.ts";
import { ownActivityMigration } from "../audit/own-activity.ts";
import type { AuditStore } from "../audit/stores/audit-store.ts";
import { ownDatabaseStore } from "../audit/stores/database-store.ts";
import { feedsMigration } from "../audit/stores/feed-cursors.ts";
import { closeStores, prepareStores } from "../audit/stores/store-list.ts";
import { withCommitNotices } from "../db/after-commit.ts";
import type { Database } from "../db/database.ts";
import { openDatabase } from "../db/open-database.ts";
import { migrate } from "../db/state/migrate.ts";
import type { Migration } from "../db/state/migration.ts";
import { openStateDatabase } from "../db/state/open-state-database.ts";
import { type ObserverOptions, openObserver } from "../observe/observer.ts";
import { Keyring } from "../policy/keyring.ts";
import type { ProjectCode } from "../policy/model-code.ts";
import type { PolicySource } from "../policy/policy.ts";
import type { Principal } from "../wire/viewer.ts";
import { approvalsMigration } from "./approvals/migration.ts";
import { sealQuietly } from "./audit/keep-sealing.ts";
import type { Services } from "./context.ts";
import { withKnownOutcomes } from "./cut-off-commit.ts";
import { exportsMigration } from "./exports/migration.ts";
import { idempotencyMigration } from "./idempotency/migration.ts";
import { instancesMigration } from "./instances/migration.ts";
import { settleLeftWrites } from "./journal/recover.ts";
import { withSeparateData } from "./journal/two-databases.ts";
import { keepVersion } from "./policy/keep-version.ts";
import { PolicyKeeper } from "./policy/keeper.ts";
import { policyVersionsMigration } from "./policy/version-store.ts";
import { RateLimiter } from "./rate-limit/rate-limiter.ts";
import { recordEvent } from "./record-event.ts";
import { revealsMigration } from "./reveal/migration.ts";
import { savedViewsMigration } from "./saved-views/migration.ts";
import { earlierOutline } from "./schema/earlier-outline.ts";
import { outlinesMigration } from "./schema/outline-store.ts";
import { readSchema } from "./schema/read-schema.ts";
import { SchemaFollower } from "./schema/schema-follower.ts";

export const MIGRATIONS = [
  auditMigration,
  approvalsMigration,
  revealsMigration,
  policyVersionsMigration,
  integrityMigration,
  auditIndexMigration,
  feedsMigration,
  exportsMigration,
  idempotencyMigration,
  ownActivityMigration,
  journalMigration,
  savedViewsMigration,
  outlinesMigration,
  instancesMigration,
];

export interface ServiceOptions extends ObserverOptions {
  databaseUrl: string;
  /** Another database for Louver's own tables. */
  stateUrl?: string;
  secret: string;
  policy: PolicySource;
  /** What `louver.config.ts` adds to the models. */
  code?: ProjectCode;
  /** Fed by a server, or by `feedAuditStores`. */
  auditStores?: AuditStore[];
  /** What a relative SQLite path is relative to. */
  baseDirectory?: string;
  /** Run after the audit log's own. */
  migrations?: Migration[];
  /** Finds a requester's present account when their request is approved. */
  findPrincipal?(email: string, database: Database): Promise<Principal | undefined>;
  /** Finds any account, disabled or not, so that the audit log can be filtered by email. */
  findPerson?(email: string, database: Database): Promise<Principal | undefined>;
}

export interface OpenServices extends Services {
  close(): Promise<void>;
}

/** Connects and checks the policy. Louver's own tables are made only once that has gone well. */
export async function openServices(
  options: ServiceOptions,
  connect: typeof openDatabase = openDatabase,
): Promise<OpenServices> {
  const { auditStores = [] } = options;
  prepareStores(auditStores, options.baseDirectory ?? process.cwd());
  const observer = await openObserver(options);
  const data = await connect(options.databaseUrl, { baseDirectory: options.baseDirectory });
  let state: Database | undefined;
  const { findPrincipal, findPerson } = options;
  try {
    const reading = await readSchema(data);
    state = await openStateDatabase(options);
    const outline = await earlierOutline(state ?? data, options.policy);
    const policies = new PolicyKeeper(options.policy, reading, options.code, outline);
    const warnings = await migrate(state ?? data, [...MIGRATIONS, ...(options.migrations ?? [])]);
    for (const warning of warnings) observer.logger.warn(warning);
    const keyring = new Keyring(options.secret);
    const audit = new AuditLog(state ?? data, keyring);
    const withLog = withKnownOutcomes(state ?? data, audit);
    const database = withCommitNotices(state ? withSeparateData(withLog, data, () => services) : withLog);
    const services: OpenServices = {
      database,
      instanceId: crypto.randomUUID(),
      keyring,
      findPrincipal: findPrincipal && ((email) => findPrincipal(email, database)),
      findPerson: findPerson && ((email) => findPerson(email, database)),
      policies,
      schema: new SchemaFollower(() => services),
      currentPolicy: () => policies.current(),
      audit,
      auditStores: { own: ownDatabaseStore(database, audit, keyring), further: auditStores },
      logger: observer.logger,
      observer,
      rateLimiter: new RateLimiter((event) => recordEvent(services, event)),
      async close() {
        await services.schema.settled();
        await services.rateLimiter.close();
        if (services.audit.lastAppendAt !== undefined) await sealQuietly(services);
        await closeStores(auditStores);
        await database.close();
        await observer.close();
      },
    };
    await services.audit.ledger.sealer.findHead();
    await settleLeftWrites(services);
    await keepVersion(services, policies.current(), reading.catalogue);
    await services.schema.report();
    return services;
  } catch (error) {
    await data.close();
    await state?.close();
    throw error;
  }
}
