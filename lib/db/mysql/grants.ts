// No view tells whether the account may delete from a table, once roles are counted. SHOW GRANTS does.
import { sql } from "kysely";
import type { Session } from "../database.ts";
import { readAll } from "./catalogue-queries.ts";
import { QUOTED, unquoted } from "./names.ts";

const NAME = `(?:${QUOTED}|\\*)`;
const GRANT = new RegExp(`^(GRANT|REVOKE) ((?:${QUOTED}|[^\`"])+?) ON (${NAME})\\.(${NAME}) (?:TO|FROM) `);

/** Tells of a table in the session's database whether the account may delete its rows. */
export async function readDeleteGrants(session: Session): Promise<(table: string) => boolean> {
  const [{ name: database = "" } = {}] = await readAll<{ name?: string }>(session, sql`select database() as name`);
  const lines = await readAll<Record<string, string>>(session, sql`show grants`);
  const grants = lines.flatMap((row) => {
    const [, verb, privileges = "", schema = "", table = ""] = GRANT.exec(Object.values(row)[0] ?? "") ?? [];
    const isHere =
      table === "*" ? schema === "*" || matches(unquoted(schema), database) : unquoted(schema) === database;
    const deletes = /(^|, )(DELETE|ALL PRIVILEGES)(,|$)/.test(privileges.replace(new RegExp(QUOTED, "g"), ""));
    return isHere && deletes ? [{ verb, schema, table }] : [];
  });
  // MySQL can take one database out of a grant on all of them.
  const isRevoked = grants.some(({ verb }) => verb === "REVOKE");
  const held = grants.filter(({ verb, schema }) => verb === "GRANT" && !(isRevoked && schema === "*"));
  const isOnAll = held.some(({ table }) => table === "*");
  const tables = new Set(held.map(({ table }) => unquoted(table)));
  return (table) => isOnAll || tables.has(table);
}

/** A grant on a database names it by a LIKE pattern. */
function matches(pattern: string, name: string): boolean {
  const parts = pattern.replace(/\\?./gsu, (part) => {
    if (part === "%" || part === "_") return part === "%" ? ".*" : ".";
    return part.replace(/^\\(?=.)/, "").replace(/[\\^$.*+?()[\]{}|]/, "\\$&");
  });
  return new RegExp(`^${parts}$`, "su").test(name);
}
