const LONGEST_TRACE_ID = 128;
const TRACEPARENT = /^[\da-f]{2}-(?!0{32})([\da-f]{32})-[\da-f]{16}-[\da-f]{2}(?:-|$)/;

/** The caller's own name for this piece of work: `X-Trace-ID`, else the trace in a W3C `traceparent`. */
export function traceIdOf(headers: Headers): string | null {
  const named = headers
    .get("x-trace-id")
    ?.replace(/[^\x20-\x7e]/g, "")
    .slice(0, LONGEST_TRACE_ID)
    .trim();
  return named || (TRACEPARENT.exec(headers.get("traceparent") ?? "")?.[1] ?? null);
}
