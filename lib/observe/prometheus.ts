import { createHash, timingSafeEqual } from "node:crypto";
import { Counter, collectDefaultMetrics, Histogram, Registry } from "prom-client";
import type { OperationEvent } from "./operation-event.ts";

const DURATION_BUCKETS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10];

/** One process's counts. Each label takes its values from Louver's code or from the policy, never from a caller. */
export class PrometheusMetrics {
  private readonly tokenDigest: Buffer;
  private readonly registry = new Registry();
  private readonly operations = new Counter({
    name: "louver_operations_total",
    help: "Operations, whatever their outcome.",
    labelNames: ["tool", "model"],
    registers: [this.registry],
  });
  private readonly errors = new Counter({
    name: "louver_operation_errors_total",
    help: "Operations that were refused or failed.",
    labelNames: ["tool", "model", "code"],
    registers: [this.registry],
  });
  private readonly durations = new Histogram({
    name: "louver_operation_duration_seconds",
    help: "The time that an operation took, with the commit of its audit record.",
    labelNames: ["tool", "model"],
    buckets: DURATION_BUCKETS,
    registers: [this.registry],
  });

  constructor(token: string) {
    this.tokenDigest = digestOf(token);
    collectDefaultMetrics({ register: this.registry });
  }

  count({ tool, model, error_code, duration_ms }: OperationEvent): void {
    const labels = { tool, model: model ?? "" };
    this.operations.inc(labels);
    if (error_code !== null) this.errors.inc({ ...labels, code: error_code });
    if (duration_ms !== null) this.durations.observe(labels, duration_ms / 1000);
  }

  /** Digests have one length, so the time taken tells nothing of the token's. */
  accepts(token: string): boolean {
    return timingSafeEqual(digestOf(token), this.tokenDigest);
  }

  async render(): Promise<{ contentType: string; text: string }> {
    return { contentType: this.registry.contentType, text: await this.registry.metrics() };
  }
}

function digestOf(token: string): Buffer {
  return createHash("sha256").update(token).digest();
}
