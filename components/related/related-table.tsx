import type { ReactElement } from "react";
import { pagePaths } from "@/components/api/paths";
import { isRightAligned } from "@/components/records/columns";
import { RecordCell } from "@/components/records/record-cell";
import { Card } from "@/components/ui/card";
import { TextLink } from "@/components/ui/link";
import { Cell, HeaderCell, Row, Table } from "@/components/ui/table";
import type { JsonObject } from "@/lib/views/json";
import type { ModelDescription } from "@/lib/wire/models";
import type { RecordRow } from "@/lib/wire/records";

interface RelatedTableProps {
  target: ModelDescription;
  rows: RecordRow[];
  /** Its fields are the same in every row, and so are left out. */
  link: JsonObject;
}

export function RelatedTable({ target, rows, link }: RelatedTableProps): ReactElement {
  const { name: model, has_key, label_fields } = target;
  const isInLink = (name: string): boolean => has_key && label_fields.length === 1 && label_fields[0] === name;
  const fields = target.fields.filter(
    ({ name }) => Object.hasOwn(rows[0]?.values ?? {}, name) && !Object.hasOwn(link, name) && !isInLink(name),
  );
  return (
    <Card className="isolate overflow-hidden">
      <section
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a box that scrolls must be reachable from the keyboard.
        tabIndex={0}
        aria-label={`Related records of ${target.label}`}
        className="relative overflow-x-auto -outline-offset-2"
      >
        <Table>
          <thead>
            <tr>
              {has_key && <HeaderCell>Record</HeaderCell>}
              {fields.map((field) => (
                <HeaderCell key={field.name} className={isRightAligned(field) ? "text-right" : undefined}>
                  {field.label}
                </HeaderCell>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row, at) => (
              <Row key={row.key ?? at}>
                {has_key && (
                  <Cell className="max-w-64 truncate font-medium">
                    {row.key !== null && (
                      <TextLink href={pagePaths.record(model, row.key)}>{row.label || "Open"}</TextLink>
                    )}
                  </Cell>
                )}
                {fields.map((field) => (
                  <RecordCell key={field.name} field={field} row={row} isLabel={false} recordHref={pagePaths.record} />
                ))}
              </Row>
            ))}
          </tbody>
        </Table>
      </section>
    </Card>
  );
}
