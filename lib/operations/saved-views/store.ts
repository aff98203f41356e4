import { createHmac } from "node:crypto";
import type { Session } from "../../db/database.ts";
import { DatabaseFault } from "../../db/fault.ts";
import { parseJson, stringifyJson } from "../../views/json-text.ts";
import { LouverError } from "../../wire/errors.ts";
import { type ListSettings, SAVED_VIEW_LIMITS } from "../../wire/saved-views.ts";
import type { RunContext } from "../context.ts";

/** What the author could see when they set the view up. Its values may have come from there. */
export interface Origin {
  /** The fields that it filters on or searches, and that the author read in clear. */
  clear: string[];
  /** Those that the author could only look up. */
  lookups: string[];
  /** Stands for the rows that the author reached. */
  reach: string;
}

export interface ViewContent {
  model: string;
  name: string;
  author: { email: string; role: string };
  shared_with: string | null;
  settings: ListSettings;
  origin: Origin;
}

export interface StoredView extends ViewContent {
  id: string;
  isOwn: boolean;
  sealed: string;
}

const TABLE = "saved_views";

/** The caller's own views and those shared with their role, within their tenant. */
export async function findViews(context: RunContext): Promise<StoredView[]> {
  const { database, keyring } = context.services;
  const owner = ownerOf(context);
  const query = database.builder
    .selectFrom(database.dialect.stateTable(TABLE))
    .select(["id", "owner", "audience", "sealed"])
    .where((where) =>
      where.or([where("owner", "=", owner), where("audience", "=", audienceOf(context, context.role))]),
    );
  const { rows } = await database.execute(query);
  return rows.flatMap((row) => {
    const sealed = String(row.sealed);
    const text = keyring.open("saved-view", JSON.stringify([row.id, row.owner, row.audience]), sealed);
    if (text === undefined) return [];
    return [{ ...(parseJson(text) as unknown as ViewContent), id: String(row.id), isOwn: row.owner === owner, sealed }];
  });
}

export async function insertView(context: RunContext, session: Session, id: string, view: ViewContent): Promise<void> {
  const { builder, dialect } = context.services.database;
  const table = dialect.stateTable(TABLE);
  const owner = ownerOf(context);
  const { rows } = await session.execute(builder.selectFrom(table).select("slot").where("owner", "=", owner));
  const taken = new Set(rows.map(({ slot }) => Number(slot)));
  const slot = [...Array(SAVED_VIEW_LIMITS.owned).keys()].find((candidate) => !taken.has(candidate));
  if (slot === undefined) {
    const message = `You have ${SAVED_VIEW_LIMITS.owned} saved views in this role, which is the most. Delete one first.`;
    throw new LouverError("VALIDATION_ERROR", message, { limit: SAVED_VIEW_LIMITS.owned });
  }
  try {
    await session.execute(builder.insertInto(table).values({ id, owner, slot, ...columnsFor(context, id, view) }));
  } catch (error) {
    throw error instanceof DatabaseFault && error.kind === "unique" ? changedMeanwhile() : error;
  }
}

export async function replaceView(
  context: RunContext,
  session: Session,
  { id, sealed }: StoredView,
  view: ViewContent,
): Promise<void> {
  const { builder, dialect } = context.services.database;
  const update = builder.updateTable(dialect.stateTable(TABLE)).set(columnsFor(context, id, view));
  const { affected } = await session.execute(update.where("id", "=", id).where("sealed", "=", sealed));
  if (affected !== 1) throw changedMeanwhile();
}

export async function removeView({ services }: RunContext, session: Session, { id }: StoredView): Promise<void> {
  const { builder, dialect } = services.database;
  await session.execute(builder.deleteFrom(dialect.stateTable(TABLE)).where("id", "=", id));
}

function columnsFor(context: RunContext, id: string, view: ViewContent): { audience: string | null; sealed: string } {
  const { model, name, author, shared_with, settings, origin } = view;
  const audience = shared_with === null ? null : audienceOf(context, shared_with);
  const text = stringifyJson({ model, name, author, shared_with, settings, origin });
  const binding = JSON.stringify([id, ownerOf(context), audience]);
  return { audience, sealed: context.services.keyring.seal("saved-view", binding, text) };
}

/** A person has separate views in each role and tenant, since what they saw in one is not theirs to see in another. */
function ownerOf(context: RunContext): string {
  return digestInTenant(context, ["owner", context.principal.email, context.role]);
}

function audienceOf(context: RunContext, role: string): string {
  return digestInTenant(context, ["audience", role]);
}

function digestInTenant({ services, principal }: RunContext, parts: string[]): string {
  return createHmac("sha256", services.keyring.derive("saved-view-holder"))
    .update(JSON.stringify([principal.tenant_id, ...parts]))
    .digest("hex");
}

function changedMeanwhile(): LouverError {
  return new LouverError("CONFLICT", "Your saved views were changed at the same moment. Try again.");
}
