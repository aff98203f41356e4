import { ArrowRight } from "lucide-react";
import type { ReactElement } from "react";
import { pagePaths } from "@/components/api/paths";
import { TextLink } from "@/components/ui/link";
import { Cell, Row } from "@/components/ui/table";
import { FieldValue } from "@/components/values/field-value";
import type { FieldSpec } from "@/lib/views/field";
import type { ImportChange, ImportedRow, ImportTarget } from "@/lib/wire/imports";
import type { ModelDescription } from "@/lib/wire/models";
import { KIND_LABELS } from "./count-words";
import { TableBox } from "./table-box";

const AS_TEXT = { type: { kind: "text" }, action: "allow" } as const;
const HEADERS = { created: ["Row", "Values"], changed: ["Row", "Record", "Changes"], unchanged: ["Row", "Record"] };

export interface RowsTableProps {
  kind: keyof typeof HEADERS;
  model: ModelDescription;
  fields: ImportTarget[];
  rows: ImportedRow[];
}

export function RowsTable({ kind, model, fields, rows }: RowsTableProps): ReactElement {
  const labels = new Map(fields.map(({ name, label }) => [name, label]));
  const specs = new Map(model.fields.map((field) => [field.name, field]));
  return (
    <TableBox label={`${KIND_LABELS[kind]} rows`} headers={HEADERS[kind]}>
      {rows.map(({ row, key, changes }) => (
        <Row key={row}>
          <Cell className="w-16 tabular-nums">{row}</Cell>
          {kind !== "created" && (
            <Cell className="max-w-40 truncate">
              {key !== null && (
                // Up to 200 links would stand between the keyboard and the Import button.
                <TextLink href={pagePaths.record(model.name, key)} target="_blank" tabIndex={-1}>
                  {/^[\w-]+$/.test(key) ? key : "Open"}
                </TextLink>
              )}
            </Cell>
          )}
          {kind !== "unchanged" && (
            <Cell className="w-full">
              <ul className="flex flex-wrap gap-x-6 gap-y-1 py-2">
                {changes.map((change) => (
                  <Change
                    key={change.field}
                    change={change}
                    label={labels.get(change.field)}
                    spec={specs.get(change.field)}
                  />
                ))}
              </ul>
            </Cell>
          )}
        </Row>
      ))}
    </TableBox>
  );
}

function Change({ change, label, spec }: { change: ImportChange; label?: string; spec?: FieldSpec }): ReactElement {
  return (
    <li className="flex max-w-full flex-wrap items-baseline gap-x-1.5 whitespace-normal [overflow-wrap:anywhere]">
      <span className="text-muted">{label ?? change.field}</span>
      {change.old !== undefined && (
        <>
          <div className="rounded-sm bg-danger-soft px-1">
            <FieldValue field={spec ?? AS_TEXT} value={change.old} />
          </div>
          <ArrowRight role="img" aria-label="becomes" aria-hidden={false} className="size-3 self-center text-faint" />
        </>
      )}
      <div className="rounded-sm bg-success-soft px-1">
        {/* The new value is the file's own, so it is in clear even where the role reads a mask. */}
        <FieldValue field={{ ...AS_TEXT, ...(spec && { type: spec.type }) }} value={change.new} />
      </div>
    </li>
  );
}
