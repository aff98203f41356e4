import type { ReactElement } from "react";
import { Badge } from "@/components/ui/badge";
import { Select } from "@/components/ui/select";
import { Cell, Row } from "@/components/ui/table";
import { getOwn } from "@/lib/views/json";
import type { ImportOptions, ImportReply } from "@/lib/wire/imports";
import { TableBox } from "./table-box";

export interface MappingTableProps {
  reply: ImportReply;
  /** Shown at once, while the file is read again. */
  chosen: ImportOptions["mapping"];
  onChange(column: string, field: string | null): void;
}

export function MappingTable({ reply, chosen = {}, onChange }: MappingTableProps): ReactElement {
  return (
    <TableBox label="Columns" headers={["Column in the file", "Goes into", "Samples"]}>
      {reply.layout.columns.map(({ id, header, field: found, samples }) => {
        const field = Object.hasOwn(chosen, id) ? getOwn(chosen, id) : found;
        return (
          <Row key={id}>
            <Cell className="max-w-32 truncate font-medium sm:max-w-64">{header || id}</Cell>
            <Cell>
              <div className="flex items-center gap-2 py-1">
                <Select
                  aria-label={`Field for ${id}`}
                  className="w-44 shrink-0 sm:w-52"
                  value={field ?? ""}
                  onChange={({ target }) => onChange(id, target.value || null)}
                >
                  <option value="">Leave out</option>
                  {reply.fields.map(({ name, label }) => (
                    <option key={name} value={name}>
                      {label}
                    </option>
                  ))}
                </Select>
                {!field && <Badge tone="warning">Not imported</Badge>}
                {field && reply.matched_by.includes(field) && <Badge tone="accent">Key</Badge>}
              </div>
            </Cell>
            <Cell className="max-w-96 truncate text-muted">{samples.join("  ·  ") || "Empty"}</Cell>
          </Row>
        );
      })}
    </TableBox>
  );
}
