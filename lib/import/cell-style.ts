import type { Epoch } from "../formats/read/sheet.ts";
import type { DateOrder } from "./date-text.ts";
import type { DecimalMark } from "./number-text.ts";
import type { TimeZone } from "./time-zone.ts";

/** How one column's cells may be written. A cell that says different things in these styles is refused. */
export interface CellStyle {
  marks: readonly DecimalMark[];
  orders: readonly DateOrder[];
  isYearFirst: boolean;
  epoch: Epoch;
  zone: TimeZone | undefined;
}
