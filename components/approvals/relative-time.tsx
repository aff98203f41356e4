import { type ReactElement, useEffect, useState } from "react";
import { splitTime } from "@/components/values/format";
import { timeDistance } from "./time-distance";

const TICK_MS = 30_000;

interface RelativeTimeProps {
  timestamp: string;
  /** It has happened, even if this computer's clock lags the server's. */
  isPast?: boolean;
}

export function RelativeTime({ timestamp, isPast }: RelativeTimeProps): ReactElement {
  const now = useNow();
  const { moment, zone = "" } = splitTime(timestamp) ?? { moment: timestamp };
  return (
    <time dateTime={timestamp} title={`${moment.replace(/\.\d+$/, "")} ${zone}`} suppressHydrationWarning>
      {timeDistance(timestamp, isPast ? Math.max(now, Date.parse(timestamp)) : now)}
    </time>
  );
}

export function useNow(): number {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  return now;
}
