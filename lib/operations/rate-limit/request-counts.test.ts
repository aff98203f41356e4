import fc from "fast-check";
import { expect, it } from "vitest";
import { MOST_CALLERS, RequestCounts, WINDOW_MS } from "./request-counts.ts";

it("lets no minute hold more than the limit, and refuses only what is within a second of it", () => {
  const pauses = fc.array(fc.oneof(fc.nat(700), fc.nat(40_000)), { maxLength: 80, size: "max" });
  const property = fc.property(fc.integer({ min: 1, max: 8 }), pauses, (limit, gaps) => {
    const counts = new RequestCounts();
    const admitted: number[] = [];
    let now = 0;
    const within = (span: number): number => admitted.filter((at) => now - at < span).length;
    for (const gap of gaps) {
      now += gap;
      if (counts.take("ann", limit, now) === 0) admitted.push(now);
      else expect(within(WINDOW_MS + 1000)).toBeGreaterThanOrEqual(limit);
      expect(within(WINDOW_MS)).toBeLessThanOrEqual(limit);
    }
  });
  fc.assert(property, { seed: 6, numRuns: 60 });
});

it("gives the wait until a request fits, which refusals don't lengthen and a lower limit does", () => {
  const counts = new RequestCounts();
  expect([0, 10_000, 20_000, 30_000].map((now) => counts.take("ann", 3, now))).toEqual([0, 0, 0, 30_000]);
  expect(counts.take("ann", 1, 30_000)).toBe(50_000);
  expect([59_999, 60_000, 60_001].map((now) => counts.take("ann", 3, now))).toEqual([1, 0, 9999]);
});

it("forgets the quietest caller when it is full, and not one who keeps calling", () => {
  const counts = new RequestCounts();
  for (const caller of ["busy", "quiet", "busy"]) counts.take(caller, 1, 0);
  for (let other = 1; other < MOST_CALLERS; other++) counts.take(`caller ${other}`, 1, 0);
  expect([counts.take("busy", 1, 0), counts.take("quiet", 1, 0)]).toEqual([WINDOW_MS, 0]);
});
