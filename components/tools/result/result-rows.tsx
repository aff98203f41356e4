import clsx from "clsx";
import { type ReactElement, useMemo, useState } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Cell, HeaderCell, Row, Table } from "@/components/ui/table";
import { getOwn, type JsonObject } from "@/lib/views/json";
import { counted, labelFor } from "@/lib/views/labels";
import { columnsOf, holdsNumbers, planChart } from "./layout";
import { ResultChart } from "./result-chart";
import { ResultValue } from "./result-value";

const ROWS_AT_A_TIME = 200;

export function ResultRows({ title, rows }: { title: string; rows: JsonObject[] }): ReactElement {
  const [most, setMost] = useState(ROWS_AT_A_TIME);
  const plan = useMemo(() => planChart(rows), [rows]);
  const columns = useMemo(() => columnsOf(rows).map((name) => ({ name, isNumber: holdsNumbers(rows, name) })), [rows]);
  return (
    <Card className="overflow-hidden">
      <p className="flex justify-between gap-3 px-4 py-2 sm:px-6">
        <span className="wrap-anywhere font-medium">{title}</span>
        <span className="shrink-0 text-muted">{counted(rows.length, "row")}</span>
      </p>
      {plan && <ResultChart rows={rows} plan={plan} />}
      {rows.length > 0 && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a box that scrolls must be reachable by keyboard.
        <section tabIndex={0} aria-label={title} className="-mb-px max-h-96 overflow-auto border-t -outline-offset-2">
          <Table>
            <thead>
              <tr>
                {columns.map(({ name, isNumber }) => (
                  <HeaderCell key={name}>
                    <div className={clsx(isNumber && "text-right")}>{labelFor(name)}</div>
                  </HeaderCell>
                ))}
              </tr>
            </thead>
            <tbody>
              {rows.slice(0, most).map((row, at) => (
                <Row key={at}>
                  {columns.map(({ name, isNumber }) => (
                    <Cell key={name} className={clsx("tabular-nums", isNumber && "text-right")}>
                      <ResultValue value={getOwn(row, name)} layout="line" />
                    </Cell>
                  ))}
                </Row>
              ))}
            </tbody>
          </Table>
          {rows.length > most && (
            <Button variant="ghost" className="w-full" onClick={() => setMost(most + ROWS_AT_A_TIME)}>
              Show more ({rows.length - most})
            </Button>
          )}
        </section>
      )}
    </Card>
  );
}
