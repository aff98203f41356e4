import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { fromWallClock, offsetAt, wallClock } from "./local-time";
import { PRESETS, rangeInWords } from "./time-range";

beforeAll(() => vi.stubEnv("TZ", "America/New_York"));
afterAll(() => vi.unstubAllEnvs());

// 22:30 on the 9th in New York, a day after its clocks went forward.
const NOW = new Date("2026-03-10T02:30:45Z");

test.each([
  ["Last hour", "2026-03-10T01:30:00Z", null],
  ["Today", "2026-03-09T04:00:00Z", "2026-03-10T04:00:00Z"],
  ["Yesterday", "2026-03-08T05:00:00Z", "2026-03-09T04:00:00Z"],
  ["Last 7 days", "2026-03-03T05:00:00Z", "2026-03-10T04:00:00Z"],
] as const)("%s follows the reader's calendar", (name, timestamp_gte, timestamp_lt) => {
  expect(PRESETS[name](NOW)).toEqual({ timestamp_gte, timestamp_lt });
});

test.each([
  [null, null, undefined],
  ["2026-03-09T04:00:00Z", "2026-03-10T04:00:00Z", "Today (UTC-4)"],
  ["2026-01-05", null, "Since 2026-01-04 19:00 (UTC-5)"],
  [null, "2026-01-05T12:00:30", "Before 2026-01-05 07:00:30 (UTC-5)"],
  ["2026-01-05T14:00:00Z", "2026-01-05T15:00:00.000Z", "2026-01-05 09:00 to 10:00 (UTC-5)"],
  ["2026-03-01T05:00:00Z", "2026-03-09T04:00:00Z", "2026-03-01 00:00 (UTC-5) to 2026-03-09 00:00 (UTC-4)"],
  ["yesterday", null, "yesterday"],
])("from %s to %s reads as %s", (timestamp_gte, timestamp_lt, words) => {
  expect(rangeInWords({ timestamp_gte, timestamp_lt }, NOW)).toBe(words);
});

test("a control holds the reader's own time", () => {
  expect(fromWallClock("2026-01-05T07:00")).toBe("2026-01-05T12:00:00Z");
  expect(fromWallClock("0020-01-05T07:00")).toBeUndefined();
  expect(fromWallClock("")).toBeNull();
  vi.stubEnv("TZ", "Asia/Kolkata");
  expect([wallClock("2026-01-05T20:00:00Z"), offsetAt("2026-01-05")]).toEqual(["2026-01-06T01:30:00", "UTC+5:30"]);
});
