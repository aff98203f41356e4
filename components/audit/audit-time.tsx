import type { ReactElement } from "react";
import { splitTime } from "@/components/values/format";
import { offsetAt, wallClock } from "./local-time";

export interface AuditTimeProps {
  timestamp: string;
  /** `seconds` is on the reader's clock, and `exact` is as it was stored. */
  precision: "seconds" | "exact";
}

export function AuditTime({ timestamp, precision }: AuditTimeProps): ReactElement {
  const shown = precision === "exact" ? timestamp : (wallClock(timestamp) ?? timestamp);
  const { moment, zone } = splitTime(shown) ?? { moment: shown };
  return (
    <time dateTime={timestamp} className="whitespace-nowrap tabular-nums">
      {moment} <span className="text-faint text-xs">{zone || offsetAt(timestamp)}</span>
    </time>
  );
}
