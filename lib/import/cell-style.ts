import type { Epoch } from "../formats/read/sheet.ts";
import type { DateOrder } from "./date-text.ts";
import type { DecimalMark } from "./number-text.ts";
import type { TimeZone } from "./time-zone.ts";

export interface DateSystem {
  epoch: Epoch;
  /** The option says that the year comes first, even one of two digits. */
  isYearFirst: boolean;
}

/** How one column's cells may be written. A cell that says different things in these styles is refused. */
export interface CellStyle extends DateSystem {
  marks: readonly DecimalMark[];
  orders: readonly DateOrder[];
  zone: TimeZone | undefined;
}
