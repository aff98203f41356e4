import dynamic from "next/dynamic";
import type { ReactElement } from "react";
import type { ModelDescription } from "@/lib/wire/models";
import type { RecordList } from "../use-record-list";
import type { RecordGrid } from "./use-record-grid";

const SelectionBar = dynamic(() => import("../bulk/selection-bar").then((module) => module.SelectionBar), {
  ssr: false,
});
const CellEditor = dynamic(() => import("../edit/cell-editor").then((module) => module.CellEditor), { ssr: false });
const SidePanel = dynamic(() => import("../edit/side-panel").then((module) => module.SidePanel), { ssr: false });

export interface GridToolProps {
  description: ModelDescription;
  list: RecordList;
  grid: RecordGrid;
  /** The operator's, for signing in again. */
  email: string;
}

/** What works on a list's rows. Each part is fetched when it is first used. */
export function GridTools(props: GridToolProps): ReactElement {
  const { selection, edited, panelKey } = props.grid;
  return (
    <>
      {selection && !selection.isEmpty && <SelectionBar {...props} selection={selection} />}
      {edited && <CellEditor {...props} cell={edited} />}
      {panelKey !== null && <SidePanel {...props} recordKey={panelKey} />}
    </>
  );
}
