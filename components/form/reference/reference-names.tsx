import type { ReactElement } from "react";
import type { FieldReference } from "@/lib/views/field";
import { getOwn, jsonEqual } from "@/lib/views/json";
import { useFields } from "../fields/fields-context";
import { useReference } from "./use-reference";

/** The name of the row that a foreign key pointed at when the editor saw it. */
export function NameOfOld({ reference }: { reference: FieldReference }): ReactElement | null {
  const { row, seen } = useFields();
  const isAsSeen =
    row && reference.columns.every(({ field }) => jsonEqual(getOwn(row.values, field), getOwn(seen, field)));
  return <Name label={isAsSeen ? getOwn(row.references ?? {}, reference.relation)?.label : undefined} />;
}

export function NameOfNew({ reference }: { reference: FieldReference }): ReactElement | null {
  return <Name label={useReference(reference).target?.label} />;
}

function Name({ label }: { label: string | undefined }): ReactElement | null {
  return label === undefined ? null : <span className="wrap-anywhere">{label} · </span>;
}
