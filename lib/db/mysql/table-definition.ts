// MariaDB lists checks only for a grant on the whole database, and a key's ON DELETE only for one beyond SELECT.
import { sql } from "kysely";
import type { Session } from "../database.ts";
import { DatabaseFault } from "../fault.ts";
import { type Relation, readAll } from "./catalogue-queries.ts";
import { QUOTED, unquoted } from "./names.ts";

const RULE = new RegExp(`^  CONSTRAINT (${QUOTED}) FOREIGN KEY .*\\) ON DELETE (CASCADE|SET NULL)`, "gm");
const CHECK = new RegExp(`^  (CONSTRAINT )?(${QUOTED}).* CHECK \\((.*)\\),?$`, "gm");

/** Reads a table's CREATE statement where those lists may have left out a cascade, or what makes a column JSON. */
export async function withUnlistedRules(session: Session, relations: Relation[]): Promise<Relation[]> {
  const seesChecks = relations.some(({ checks }) => checks.length > 0);
  const complete: Relation[] = [];
  for (const each of relations) {
    const mayLackRules = each.references.length > 0 && each.rules.length === 0;
    const mayLackJson = !seesChecks && each.kind !== "VIEW" && each.columns.some(mayBeJson);
    complete.push(mayLackRules || mayLackJson ? await fromDefinition(session, each) : each);
  }
  return complete;
}

function mayBeJson({ type, collation }: Relation["columns"][number]): boolean {
  return type === "longtext" && collation === "utf8mb4_bin";
}

async function fromDefinition(session: Session, known: Relation): Promise<Relation> {
  const { relation } = known;
  let text: string;
  try {
    const [row] = await readAll<Record<string, string>>(session, sql`show create table ${sql.id(relation)}`);
    text = row?.["Create Table"] ?? "";
  } catch (error) {
    // A grant on single columns is not enough for it.
    if (error instanceof DatabaseFault && error.kind === "privilege") return known;
    throw error;
  }
  return {
    ...known,
    rules: [...text.matchAll(RULE)].map(([, name = "", on_delete = ""]) => ({
      relation,
      name: unquoted(name),
      on_delete,
    })),
    checks: [...text.matchAll(CHECK)].map(([, isNamed, name = "", clause = ""]) => ({
      relation,
      name: isNamed ? unquoted(name) : `${relation}.${unquoted(name)}`,
      clause,
    })),
  };
}
