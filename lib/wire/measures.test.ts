import { expect, test } from "vitest";
import { latencyAt, noMeasures } from "./measures.ts";

test("a percentile is estimated inside its bin, and never beyond the slowest", () => {
  // 90 took from 2 to 5 ms, and 10 over 10 s.
  const latency_counts = noMeasures().latency_counts.with(2, 90).with(-1, 10);
  const measures = { ...noMeasures(), operations: 100, max_ms: 12_000, latency_counts };
  expect([0.45, 0.9, 0.95, 1].map((share) => latencyAt(measures, share))).toEqual([3.5, 5, 11_000, 12_000]);
  expect(latencyAt(noMeasures(), 0.5)).toBeNull();
});
