import type { ReactElement } from "react";
import { splitTime } from "@/components/values/format";

export interface AuditTimeProps {
  timestamp: string;
  precision: "seconds" | "exact";
}

export function AuditTime({ timestamp, precision }: AuditTimeProps): ReactElement {
  const { moment, zone } = splitTime(timestamp) ?? { moment: timestamp };
  return (
    <time dateTime={timestamp} className="whitespace-nowrap tabular-nums">
      {precision === "seconds" ? moment.replace(/\.\d+$/, "") : moment}{" "}
      <span className="text-faint text-xs">{zone}</span>
    </time>
  );
}
