import type { CellRow, Database, Session } from "../db/database.ts";
import type { Services } from "../operations/context.ts";
import { recordEvent } from "../operations/record-event.ts";
import { type JsonObject, jsonEqual } from "../views/json.ts";
import { stringifyJson } from "../views/json-text.ts";
import { checkUserChanges, type UserChanges } from "./account-input.ts";
import { forgiveAccount } from "./attempts/forgive.ts";
import { storePassword } from "./credentials.ts";
import { requireUser } from "./find-users.ts";
import { changeAccounts } from "./installation.ts";
import { dropResetLinks } from "./people/link-store.ts";
import { hashPassword } from "./secrets.ts";
import { endSessionsOf } from "./sessions.ts";
import type { Author, User } from "./user.ts";

export async function updateUser(
  services: Services,
  email: string,
  input: UserChanges,
  author: Author = {},
): Promise<User> {
  const { database } = services;
  const changes = checkUserChanges(services.currentPolicy(), input);
  const passwordHash = changes.password === undefined ? undefined : await hashPassword(changes.password);

  return changeAccounts(database, async (session) => {
    const before = await requireUser(database, email, session);
    const after = await writeUser(database, session, before, { ...changes, passwordHash });
    const tool = changes.disabled ? "user_disable" : "user_update";
    const inputs = describeChange(before, after, passwordHash ? ["password"] : []);
    await recordEvent(services, { ...author, tool, action: "user_change", inputs }, session);
    return after;
  });
}

/** Takes checked changes, and records nothing. `session` must hold the lock on accounts. */
export async function writeUser(
  database: Database,
  session: Session,
  before: User,
  { passwordHash, ...changes }: Omit<UserChanges, "password"> & { passwordHash?: string },
): Promise<User> {
  const table = database.dialect.stateTable("users");
  await session.execute(
    database.builder.updateTable(table).set(changedCells(before, changes)).where("id", "=", before.id),
  );
  if (passwordHash) await storePassword(database, session, before.id, passwordHash);
  if (passwordHash) await forgiveAccount(database, session, before.email);
  const after = await requireUser(database, before.email, session);
  if (passwordHash || after.disabled !== before.disabled) await endSessionsOf(database, session, before.id);
  if (after.disabled) await dropResetLinks(database, session, before.id);
  return after;
}

function changedCells(user: User, { roles, tenant, userId, metadata, disabled }: UserChanges): CellRow {
  const cells: CellRow = { updated_at: new Date().toISOString() };
  if (roles !== undefined) cells.roles = stringifyJson(roles);
  if (tenant !== undefined) cells.tenant_id = tenant;
  if (userId !== undefined) cells.principal_id = userId;
  if (disabled !== undefined) cells.disabled = Number(disabled);
  if (metadata !== undefined) {
    const kept = Object.entries({ ...user.principal.metadata, ...metadata }).filter(([, value]) => value !== null);
    cells.metadata = stringifyJson(Object.fromEntries(kept));
  }
  return cells;
}

/** Old and new values of what changed. `unshown` names the changes that have no value to record. */
export function describeChange(before: User, after: User, unshown: string[] = []): JsonObject {
  const old: JsonObject = { ...before.principal, disabled: before.disabled };
  const present: JsonObject = { ...after.principal, disabled: after.disabled };
  const changed = Object.keys(present).filter((key) => !jsonEqual(old[key], present[key]));
  const pick = (values: JsonObject): JsonObject => Object.fromEntries(changed.map((key) => [key, values[key] ?? null]));
  return { email: after.email, changed: [...changed, ...unshown], from: pick(old), to: pick(present) };
}
