import type { ReactElement } from "react";
import { Card } from "@/components/ui/card";
import { Cell, HeaderCell, Row, Table } from "@/components/ui/table";
import { FieldValue } from "@/components/values/field-value";
import type { FieldSpec } from "@/lib/views/field";
import { getOwn, isJsonObject, type JsonObject } from "@/lib/views/json";
import type { IncludedRelation, ViewSummary } from "@/lib/wire/models";
import type { RecordRow } from "@/lib/wire/records";

/** The rows of each relation that a record's view includes. */
export function RelatedRows({ view, row }: { view: ViewSummary | undefined; row: RecordRow }): ReactElement[] {
  return (view?.relations ?? []).map((relation) => <Related key={relation.name} relation={relation} row={row} />);
}

function Related({ relation, row }: { relation: IncludedRelation; row: RecordRow }): ReactElement {
  const rows = [getOwn(row.values, relation.name)].flat().filter(isJsonObject);
  const isCut = row.truncated?.includes(relation.name) ?? false;
  return (
    <div className="flex flex-col gap-2">
      <h2 className="font-semibold">{relation.label}</h2>
      {rows.length === 0 ? (
        <p className="text-muted">None within your role's reach.</p>
      ) : (
        <Card className="isolate overflow-hidden">
          <section
            // biome-ignore lint/a11y/noNoninteractiveTabindex: a box that scrolls must be reachable from the keyboard.
            tabIndex={0}
            aria-label={`Related: ${relation.label}`}
            className="max-h-96 overflow-auto -outline-offset-2"
          >
            <Table>
              <thead>
                <tr>
                  {relation.fields.map((field) => (
                    <HeaderCell key={field.name}>{field.label}</HeaderCell>
                  ))}
                </tr>
              </thead>
              <tbody>
                {rows.map((values, at) => (
                  <Row key={at}>
                    {relation.fields.map((field) => (
                      <RelatedCell key={field.name} field={field} values={values} isCut={isCut} />
                    ))}
                  </Row>
                ))}
              </tbody>
            </Table>
          </section>
        </Card>
      )}
      {isCut && <p className="text-muted text-xs">Some rows or long values are left out here.</p>}
    </div>
  );
}

function RelatedCell({ field, values, isCut }: { field: FieldSpec; values: JsonObject; isCut: boolean }): ReactElement {
  const value = getOwn(values, field.name);
  // The reply marks the relation as cut, and not the value.
  const truncated = isCut && isJsonObject(value) && typeof value.length === "number";
  return (
    <Cell>
      <div className="-mx-1 max-w-80 truncate p-1">
        <FieldValue field={field} value={value} truncated={truncated} layout="line" />
      </div>
    </Cell>
  );
}
