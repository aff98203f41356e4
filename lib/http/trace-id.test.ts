import { expect, it } from "vitest";
import { traceIdOf } from "./trace-id.ts";

const TRACE = "0123456789abcdef0123456789abcdef";
const traceparent = `00-${TRACE}-0123456789abcdef-01`;

it.each([
  [{}, null],
  [{ "X-Trace-ID": "ticket 42" }, "ticket 42"],
  [{ "X-Trace-ID": "a\tb\u001b[2Jé" }, "ab[2J"],
  [{ "X-Trace-ID": "x".repeat(500) }, "x".repeat(128)],
  [{ traceparent }, TRACE],
  [{ traceparent, "X-Trace-ID": "mine" }, "mine"],
  [{ traceparent, "X-Trace-ID": "" }, TRACE],
  [{ traceparent: traceparent.replace(TRACE, "0".repeat(32)) }, null],
  [{ traceparent: "nonsense" }, null],
])("reads the trace id of %j", (headers, expected) => {
  expect(traceIdOf(new Headers(headers))).toBe(expected);
});
