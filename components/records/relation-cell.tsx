import type { ReactElement } from "react";
import { TextLink } from "@/components/ui/link";
import { Cell } from "@/components/ui/table";
import { getOwn } from "@/lib/views/json";
import type { IncludedRelation } from "@/lib/wire/models";
import type { RecordRow } from "@/lib/wire/records";

export interface RelationCellProps {
  relation: IncludedRelation;
  row: RecordRow;
  recordHref: ((model: string, key: string) => string) | null;
}

/** A relation that the list's view includes: the related row's name, or how many rows there are. */
export function RelationCell({ relation, row, recordHref }: RelationCellProps): ReactElement {
  const rows = getOwn(row.values, relation.name);
  if (Array.isArray(rows)) {
    return <Cell className="tabular-nums">{`${rows.length}${row.truncated?.includes(relation.name) ? "+" : ""}`}</Cell>;
  }
  const target = getOwn(row.references ?? {}, relation.name);
  const href = recordHref && target?.key ? recordHref(relation.model, target.key) : undefined;
  return (
    <Cell>
      <div className="-mx-1 max-w-80 truncate p-1">
        {href ? <TextLink href={href}>{target?.label}</TextLink> : target?.label}
      </div>
    </Cell>
  );
}
