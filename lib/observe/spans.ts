// Only OpenTelemetry's API is used, and each of its calls does nothing until the user registers an SDK.
import type { IncomingHttpHeaders } from "node:http";
import {
  type Context,
  context,
  createContextKey,
  propagation,
  type Span,
  SpanStatusCode,
  trace,
} from "@opentelemetry/api";
import { ERROR_STATUS } from "../wire/errors.ts";
import type { OperationEvent } from "./operation-event.ts";

/** The SDK starts no span in a context that has this key. */
const SUPPRESS_TRACING = createContextKey("OpenTelemetry SDK Context Key SUPPRESS_TRACING");
/** Kept aside, since a suppressed span of Next.js's would take the place of the caller's as the parent. */
const CALLERS_CONTEXT = createContextKey("louver: the caller's context");

/** Runs an operation with its span active. */
export function inSpan<Result>(tool: string, work: (span: Span) => Promise<Result>): Promise<Result> {
  const active = context.active();
  const parent = (active.getValue(CALLERS_CONTEXT) as Context | undefined) ?? active;
  // Asked for each time: a tracer kept from before the config ran would miss an SDK that has its own copy of the API.
  return trace.getTracer("louver").startActiveSpan(`louver.${tool}`, {}, parent, async (span) => {
    try {
      return await work(span);
    } finally {
      span.end();
    }
  });
}

export function recordedTraceId(span: Span): string | null {
  return span.isRecording() ? span.spanContext().traceId : null;
}

/** A refusal is Louver working as it should, so only a failure marks the span as an error. */
export function describeSpan(span: Span, event: OperationEvent): void {
  if (!span.isRecording()) return;
  const { tool, action, model, role, request_id, audit_id, success, error_code, row_count } = event;
  const attributes = { tool, action, model, role, request_id, audit_id, success, error_code, row_count };
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== null) span.setAttribute(`louver.${name}`, value);
  }
  if (error_code && ERROR_STATUS[error_code] >= 500)
    span.setStatus({ code: SpanStatusCode.ERROR, message: error_code });
}

/**
 * The operations that `work` runs become children of the request's `traceparent`, and nothing around them makes a span.
 * Next.js would put a page's URL in its own, with its keys and filters, and the sign-in library an error's message.
 */
export function inCallersTrace<Result>(headers: IncomingHttpHeaders, work: () => Result): Result {
  const active = context.active();
  // Where the user's HTTP instrumentation has opened a span, that one already continues the caller's.
  const parent = trace.getSpan(active) ? active : propagation.extract(active, headers);
  return context.with(parent.setValue(CALLERS_CONTEXT, parent).setValue(SUPPRESS_TRACING, true), work);
}
