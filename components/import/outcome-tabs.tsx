import type { ReactElement } from "react";
import { Badge } from "@/components/ui/badge";
import { Cell, Row } from "@/components/ui/table";
import { Tabs, TabsContent, TabsList, TabsTrigger } from "@/components/ui/tabs";
import { counted } from "@/lib/views/labels";
import type { ImportOutcome, ImportRefusal, ImportTarget } from "@/lib/wire/imports";
import type { ModelDescription } from "@/lib/wire/models";
import { KIND_LABELS } from "./count-words";
import { RowsTable } from "./rows-table";
import { TableBox } from "./table-box";

const KINDS = ["refused", "changed", "created", "unchanged"] as const;

export interface OutcomeTabsProps {
  model: ModelDescription;
  fields: ImportTarget[];
  outcome: ImportOutcome;
}

export function OutcomeTabs({ model, fields, outcome }: OutcomeTabsProps): ReactElement | null {
  const { counts } = outcome;
  const kinds = KINDS.filter((kind) => counts[kind] > 0);
  if (kinds.length === 0) return null;
  return (
    <Tabs defaultValue={kinds[0]}>
      <TabsList aria-label="Rows by outcome">
        {kinds.map((kind) => (
          <TabsTrigger key={kind} value={kind}>
            {KIND_LABELS[kind]}{" "}
            <Badge tone={kind === "refused" ? "danger" : "neutral"}>{counts[kind].toLocaleString("en-US")}</Badge>
          </TabsTrigger>
        ))}
      </TabsList>
      {kinds.map((kind) => {
        const listed = new Set(outcome[kind].map(({ row }) => row)).size;
        return (
          <TabsContent key={kind} value={kind} tabIndex={-1} className="mt-3 space-y-2">
            {kind === "refused" ? (
              <Refusals refusals={outcome.refused} />
            ) : (
              <RowsTable kind={kind} model={model} fields={fields} rows={outcome[kind]} />
            )}
            {listed < counts[kind] && (
              <p className="text-muted text-xs">
                The first {listed.toLocaleString("en-US")} of {counted(counts[kind], "row")} are shown.
              </p>
            )}
          </TabsContent>
        );
      })}
    </Tabs>
  );
}

function Refusals({ refusals }: { refusals: ImportRefusal[] }): ReactElement {
  return (
    <TableBox label="Refused rows" headers={["Row", "Column", "Why"]}>
      {refusals.map(({ row, column, message }) => (
        <Row key={`${row} ${column} ${message}`}>
          <Cell className="w-16 tabular-nums">{row}</Cell>
          <Cell className="whitespace-nowrap">{column ?? <span className="text-muted">The whole row</span>}</Cell>
          <Cell className="w-full">
            <p className="whitespace-normal py-2">{message}</p>
          </Cell>
        </Row>
      ))}
    </TableBox>
  );
}
