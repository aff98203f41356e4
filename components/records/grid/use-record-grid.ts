import { parseAsString, useQueryState } from "nuqs";
import { useEffect, useRef, useState } from "react";
import { confirmLeave } from "@/components/shell/leave-guard";
import { useIsViewingAs } from "@/components/shell/view-as-context";
import { stringifyJson } from "@/lib/views/json-text";
import type { ModelDescription } from "@/lib/wire/models";
import type { RecordRow } from "@/lib/wire/records";
import type { RecordList } from "../use-record-list";
import { type GridFocus, useGridFocus } from "./use-grid-focus";
import { type RowSelection, useSelection } from "./use-selection";

export interface EditedCell {
  row: RecordRow;
  /** The field's name. */
  field: string;
  element: HTMLElement;
}

/** What an operator is doing with a list's rows. */
export interface RecordGrid {
  rows: RecordRow[];
  focus: GridFocus;
  /** Absent when the role could do nothing with one. */
  selection: RowSelection | undefined;
  mayUpdate: boolean;
  edited: EditedCell | undefined;
  edit(cell: EditedCell | undefined): void;
  /** The key of the record in the side panel. */
  panelKey: string | null;
  /** Null closes the panel. It asks first if that would discard an edit. */
  showInPanel(key: string | null): Promise<void>;
  /** For a save that changed the key of the record in the panel. */
  followInPanel(key: string): void;
}

const NO_ROWS: RecordRow[] = [];

export function useRecordGrid(description: ModelDescription, list: RecordList): RecordGrid {
  const { permissions, has_key: hasKey } = description;
  const rows = list.page?.rows ?? NO_ROWS;
  const focus = useGridFocus();
  // Rows that answer the previous request must not join the selection of the next.
  const selection = useSelection(list.isOutdated ? NO_ROWS : rows, stringifyJson(list.matches));
  const mayWrite = !useIsViewingAs() && hasKey;
  const mayUpdate = mayWrite && permissions.update !== "deny";
  const [edited, edit] = useState<EditedCell>();
  const [askedKey, setPanelKey] = useQueryState("panel", parseAsString);
  const panelKey = (hasKey && askedKey) || null;

  const lastShown = useRef(panelKey);
  useEffect(() => {
    const closed = panelKey === null ? lastShown.current : null;
    lastShown.current = panelKey;
    if (closed === null) return;
    const at = rows.findIndex(({ key }) => key === closed);
    focus.enter(at < 0 ? undefined : at);
  }, [panelKey, rows, focus]);

  return {
    rows,
    focus,
    selection: mayUpdate || (mayWrite && permissions.delete !== "deny") ? selection : undefined,
    mayUpdate,
    edited,
    edit,
    panelKey,
    followInPanel: (key) => void setPanelKey(key),
    async showInPanel(key) {
      if (key === panelKey || !(await confirmLeave())) return;
      // Stepping through records is one step for Back.
      await setPanelKey(key, { history: key !== null && panelKey !== null ? "replace" : "push" });
    },
  };
}
