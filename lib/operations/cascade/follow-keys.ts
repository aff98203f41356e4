// Follows the foreign keys from rows that are to be deleted, as the database will.
import { selectReferring } from "../../db/statements/select-referring.ts";
import { Selection, type StoredRow } from "../../db/statements/selection.ts";
import { keyCellsOf } from "../../db/statements/write-rows.ts";
import type { Grant } from "../../policy/grant.ts";
import type { Model, Relation } from "../../policy/policy.ts";
import { allOf } from "../../policy/predicate.ts";
import { remembered } from "../../policy/remembered.ts";
import { plainKey } from "../record-key.ts";
import type { Run } from "../record-operation.ts";
import { everyColumn } from "../write/written-row.ts";
import { obstacleOn, referringGrant, writeThrough } from "./obstacles.ts";

/** A row within the role's sight that refers to one which goes. */
export interface Reached {
  grant: Grant;
  row: StoredRow;
  /** Its model and key. */
  name: string;
  relation: Relation;
  /** Set when it stops the delete. */
  obstacle: string | undefined;
}

export interface Reach {
  /** A row that is deleted appears once. One that stays appears once for each key through which it is reached. */
  rows: Reached[];
  /** The relations that had more rows than were read. */
  cut: Set<Relation>;
  /** A row beyond the role's sight would go or change. Only a delete looks for those, and never a preview. */
  touchesUnseen: boolean;
}

/** A delete locks each row before it looks for that row's children, so that none can be added, and leaves RESTRICT to the database. */
type Purpose = "delete" | "preview";

/** All that following the keys reads of a row. */
export const linkColumns = remembered((model: Model) => {
  const linked = [...model.relations.values()].flatMap(({ columns }) => columns.map(({ local }) => local));
  return new Selection().whole([...model.keyColumns, ...linked.filter(({ privileges }) => privileges.select)]);
});

export async function followKeys(run: Run, roots: StoredRow[], purpose: Purpose): Promise<Reach> {
  const reach: Reach = { rows: [], cut: new Set(), touchesUnseen: false };
  const going = new Map(roots.map((row): [string, Reached | undefined] => [nameOf(run.grant.model, row), undefined]));
  const counts = new Map<Model, number>();
  const generations = [{ grant: run.grant, rows: roots }];
  for (const parents of generations) {
    for (const relation of parents.grant.model.relations.values()) {
      if (relation.kind === "to_one" || (purpose === "delete" && relation.foreignKey.onDelete === "restrict")) continue;
      const grant = referringGrant(run.context, parents.grant, relation);
      const most = (grant?.access.maxAffectedRows ?? 0) + roots.length + 1;
      const found = await findReferring(run, { relation, parents: parents.rows, grant, most, purpose });
      reach.touchesUnseen ||= found.hasUnseen;
      if (found.rows.length === most) reach.cut.add(relation);
      if (!grant) continue;

      const { model } = grant;
      const obstacle = obstacleOn(grant, relation);
      const reached = found.rows
        .map((row): Reached => ({ grant, row, name: nameOf(model, row), relation, obstacle }))
        .filter(({ name }) => !going.has(name));
      for (const each of reached) reach.rows.push(each);
      if (obstacle || writeThrough(relation) !== "delete" || reached.length === 0) continue;
      for (const each of reached) going.set(each.name, each);
      const count = (counts.get(model) ?? 0) + reached.length;
      counts.set(model, count);
      if (count <= grant.access.maxAffectedRows) generations.push({ grant, rows: reached.map(({ row }) => row) });
      else reach.cut.add(relation);
    }
  }
  // A row that one key would unlink, or that would stand in the way, may go through another.
  return { ...reach, rows: reach.rows.filter((each) => (going.get(each.name) ?? each) === each) };
}

interface Search {
  relation: Relation;
  parents: StoredRow[];
  grant: Grant | undefined;
  most: number;
  purpose: Purpose;
}

async function findReferring({ store }: Run, search: Search): Promise<{ rows: StoredRow[]; hasUnseen: boolean }> {
  const { relation, grant, most, purpose } = search;
  const isDelete = purpose === "delete";
  // What the database account can't read can't be ruled out.
  if (!relation.columns.every(({ local, target }) => local.privileges.select && target.privileges.select))
    return { rows: [], hasUnseen: isDelete };
  const parents = search.parents
    .map((row) => relation.columns.map(({ local }) => row.cell(local)))
    .filter((cells) => !cells.includes(null));
  const writes = isDelete && grant !== undefined && !obstacleOn(grant, relation);
  const selection = (writes ? everyColumn : linkColumns)(relation.target);
  const query = { relation, parents, selection, most, lock: writes };
  const seen = grant ? await selectReferring(store, { ...query, where: grant.rows }) : [];
  // SQLite lets NULL into a key, and such a row can be neither named nor recorded.
  const rows = writes ? seen.filter((row) => !keyCellsOf(relation.target, row).includes(null)) : seen;
  if (!isDelete || seen.length === most) return { rows, hasUnseen: rows.length < seen.length };
  // Asked after the lock, so a row that moves into sight meanwhile is not missed by both.
  const every = { relation, parents, selection: new Selection(), where: allOf([]), most: rows.length + 1 };
  return { rows, hasUnseen: (await selectReferring(store, every)).length > rows.length };
}

/** A row with no key is like no other. */
function nameOf(model: Model, row: StoredRow): string {
  return JSON.stringify([model.name, plainKey(model, keyCellsOf(model, row)) ?? crypto.randomUUID()]);
}
