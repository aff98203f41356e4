import type { Table } from "../catalogue.ts";
import { VIEW_USES } from "../named-views/named-view.ts";
import { diffExport } from "./diff-export.ts";
import { diffFields, exposureAt } from "./diff-fields.ts";
import { diffFutureColumn } from "./diff-future-column.ts";
import { diffRelations } from "./diff-relations.ts";
import { diffRows, rowsInWords } from "./diff-rows.ts";
import { diffSoftDelete } from "./diff-soft-delete.ts";
import { diffWrites } from "./diff-writes.ts";
import { exposureInWords } from "./exposure.ts";
import { type PlacePair, placesOf } from "./field-places.ts";
import { type Finding, listed, mayWrite, type Side } from "./finding.ts";

/** What changes for one role in one model. A side is undefined where the role does not reach the model. */
export function diffModel(before: Side | undefined, after: Side | undefined): Finding[] {
  if (!after)
    return before ? [{ kind: "model", direction: "loss", words: `no longer reaches ${before.access.model.name}` }] : [];
  const { name, table } = after.access.model;
  if (!before) return newlyReached(after, `now reaches ${name}`);
  const oldTable = before.access.model.table;
  if (oldTable.name !== table.name || oldTable.schema !== table.schema) {
    return newlyReached(after, `now reaches the table ${fullName(table)} as ${name}, which was ${fullName(oldTable)}`);
  }
  return [
    ...diffRows(before.access, after.access),
    ...diffSoftDelete(before.access.model, after.access.model),
    ...diffFields(before, after),
    ...diffWrites(before.access, after.access),
    ...diffExport(before.access, after.access),
    ...diffRelations(before, after),
    ...diffDefaultViews(before, after),
    ...diffFutureColumn(before, after, `any column later added to ${name}`),
  ];
}

function newlyReached(side: Side, words: string): Finding[] {
  return [
    { kind: "model", direction: "gain", words: `${words}: ${rowsInWords(side.access)}` },
    ...fieldsByTreatment(side),
    ...diffWrites(undefined, side.access),
    ...diffExport(undefined, side.access),
    ...diffRelations(undefined, side),
    ...diffFutureColumn(undefined, side, `any column later added to ${side.access.model.name}`),
  ];
}

/** One sentence for all the fields that are read alike, so that a new model does not take a page. */
function fieldsByTreatment(side: Side): Finding[] {
  const { model, fields } = side.access;
  const groups = new Map<string, string[]>();
  const visit = ({ name, after, inside }: PlacePair, outer?: string): void => {
    const exposure = exposureAt(after);
    const onCreate = exposureAt(mayWrite(side.access, "create") ? after : undefined, "create_result");
    const treatment = [
      exposure.action === "deny" && onCreate.action !== "deny"
        ? `${exposureInWords(onCreate)} in the reply to a create`
        : exposureInWords(exposure),
      ...(fields.get(name)?.lookup ? ["with lookup"] : []),
      ...(after?.part.reveal ? [after.part.reveal === "allow" ? "with reveal" : "with reveal on approval"] : []),
    ].join(", ");
    if (treatment !== outer) groups.set(treatment, [...(groups.get(treatment) ?? []), name]);
    for (const inner of inside) visit(inner, treatment);
  };
  for (const name of fields.keys()) visit(placesOf(name, undefined, side), "hidden");
  return [...groups].map(([treatment, names]) => {
    const subjects = listed(names.map((name) => `${model.name}.${name}`));
    return treatment === "hidden"
      ? { kind: "field", direction: "neutral", words: `does not see ${subjects}` }
      : { kind: "field", direction: "gain", words: `now reads ${subjects} ${treatment}` };
  });
}

/** A default view grants and withholds nothing, since a caller may ask for any other. */
function diffDefaultViews(before: Side, after: Side): Finding[] {
  return VIEW_USES.flatMap((use): Finding[] => {
    const [was, now] = [before, after].map(({ policy, access }) => policy.defaultViewsOf(access)[use]?.view.name);
    if (was === now) return [];
    const words = `now gets ${now ? `the view ${now}` : "every field"} in the ${use} of ${after.access.model.name}; it got ${was ?? "every field"}`;
    return [{ kind: "view", direction: "neutral", words }];
  });
}

function fullName({ schema, name }: Table): string {
  return schema === null ? name : `${schema}.${name}`;
}
