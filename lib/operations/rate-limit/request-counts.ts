export const WINDOW_MS = 60_000;
/** Past this, whoever has been quiet the longest is forgotten. */
export const MOST_CALLERS = 10_000;

/** The requests of one second. They leave the window with the last of them, so that no minute holds too many. */
interface Second {
  lastAt: number;
  count: number;
}

/** Each caller's requests in the last minute, in a space that does not grow with their number. */
export class RequestCounts {
  /** In the order of their last requests. */
  private readonly callers = new Map<string, Second[]>();

  /** Counts a request that fits, and gives 0. Otherwise gives the milliseconds until one will. */
  take(caller: string, limit: number, now: number): number {
    const seconds = (this.callers.get(caller) ?? []).filter(({ lastAt }) => now - lastAt < WINDOW_MS);
    this.keep(caller, seconds);

    let count = 0;
    for (const second of seconds.toReversed()) {
      count += second.count;
      if (count >= limit) return second.lastAt + WINDOW_MS - now;
    }
    const latest = seconds.at(-1);
    if (latest && Math.floor(latest.lastAt / 1000) === Math.floor(now / 1000)) {
      latest.count += 1;
      latest.lastAt = now;
    } else {
      seconds.push({ lastAt: now, count: 1 });
    }
    return 0;
  }

  private keep(caller: string, seconds: Second[]): void {
    this.callers.delete(caller);
    this.callers.set(caller, seconds);
    if (this.callers.size <= MOST_CALLERS) return;
    const [quietest = ""] = this.callers.keys();
    this.callers.delete(quietest);
  }
}
