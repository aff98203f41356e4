import { type CSSProperties, createContext, useContext } from "react";
import type { ListState } from "../use-list-state";

export type ColumnLayout = Pick<ListState, "shown" | "settings" | "setColumns" | "setWidth">;

/** Lets a table's columns be resized and moved. A table outside it has neither. */
export const ColumnLayoutContext = createContext<ColumnLayout | undefined>(undefined);

/** The cell's padding, which is part of a column's width but not of its content's. */
const PADDING = 24;

export function widthOf(layout: ColumnLayout | undefined, field: string): number | undefined {
  return layout?.settings.widths.find((column) => column.field === field)?.width;
}

/** For the box that holds a cell's content. A number is never cut short, so its column only grows. */
export function useContentWidth(field: string, mayBeCut = true): CSSProperties | undefined {
  const width = widthOf(useContext(ColumnLayoutContext), field);
  return width === undefined ? undefined : { minWidth: width - PADDING, maxWidth: mayBeCut ? width - PADDING : "none" };
}

export function showFields({ shown, setColumns }: ColumnLayout, fields: string[]): void {
  setColumns([...fields, ...shown.relations.map(({ name }) => name)]);
}

export function moveColumn(layout: ColumnLayout, field: string, to: number): void {
  const { fields } = layout.shown;
  const from = fields.indexOf(field);
  if (from < 0 || to < 0 || to >= fields.length || from === to) return;
  showFields(layout, fields.toSpliced(from, 1).toSpliced(to, 0, field));
}
