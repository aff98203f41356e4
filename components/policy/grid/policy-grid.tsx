import type { ReactElement } from "react";
import { Table } from "@/components/ui/table";
import type { ModelPolicy, RolePolicy } from "@/lib/wire/policy";
import { EntryButton } from "./entry-button";
import type { GridEntry } from "./grid-entry";
import type { GridRow, GridSection } from "./grid-rows";
import { moveFocus } from "./move-focus";

export interface PolicyGridProps {
  model: ModelPolicy;
  sections: GridSection[];
  chosen: GridEntry | undefined;
  onChoose(entry: GridEntry): void;
}

export function PolicyGrid({ model, sections, chosen, onChoose }: PolicyGridProps): ReactElement {
  const tabStop = chosen ?? sections[0]?.rows[0]?.cells[0]?.[0];
  const button = (entry: GridEntry): ReactElement => (
    <EntryButton
      key={entry.id}
      entry={entry}
      isChosen={entry === chosen}
      isTabStop={entry === tabStop}
      onChoose={onChoose}
    />
  );
  return (
    <Table onKeyDown={moveFocus}>
      <caption className="sr-only">
        What each role may do with {model.label}. The arrow keys move among the rules.
      </caption>
      <thead>
        <tr>
          <td className="sticky top-0 left-0 z-20 border-r border-b bg-subtle" />
          {model.roles.map((role) => (
            <RoleHeader key={role.name} role={role} />
          ))}
        </tr>
      </thead>
      {sections.map(({ title, rows }) => (
        <tbody key={title}>
          <tr>
            <th scope="rowgroup" colSpan={model.roles.length + 1} className="border-b bg-subtle py-1 text-left">
              <span className="sticky left-0 px-4 font-medium text-faint text-xs">{title}</span>
            </th>
          </tr>
          {rows.map((row) => (
            <tr key={row.id}>
              <th
                scope="row"
                className="sticky left-0 z-5 border-r border-b bg-surface p-1 text-left align-top font-normal"
              >
                <RowLabel row={row} />
                {row.modes && <div className="pl-1 text-accent-ink">{button(row.modes)}</div>}
              </th>
              {model.roles.map((role, index) => (
                <td key={role.name} className="border-b p-1 align-top">
                  {row.cells[index]?.map(button)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      ))}
    </Table>
  );
}

function RoleHeader({ role }: { role: RolePolicy }): ReactElement {
  return (
    <th
      scope="col"
      title={role.description}
      className="sticky top-0 z-10 h-10 whitespace-nowrap border-b bg-subtle px-3 py-1 text-left font-semibold"
    >
      {role.name}
      {role.extends && <span className="block font-normal text-2xs text-faint"> extends {role.extends}</span>}
    </th>
  );
}

function RowLabel({ row: { label, detail, title } }: { row: GridRow }): ReactElement {
  return (
    <span title={title} className="wrap-anywhere block w-28 px-3 py-1 font-medium sm:w-40">
      {label}
      {detail && <span className="block font-normal text-2xs text-faint"> {detail}</span>}
    </span>
  );
}
