import fc from "fast-check";
import { expect, test } from "vitest";
import { SEEDED } from "../../test/support/arbitrary-json.ts";
import { checkTemporal, isCalendarDate } from "./temporal.ts";

const TYPES = {
  date: { kind: "date" },
  time: { kind: "time", zone: "none", fraction_digits: 0 },
  timestamp: { kind: "timestamp", zone: "none", fraction_digits: 6 },
  timestamptz: { kind: "timestamp", zone: "required", fraction_digits: 6 },
  either: { kind: "timestamp", zone: "optional", fraction_digits: 3 },
} as const;
type Name = keyof typeof TYPES;

test.each<[Name, string, string]>([
  ["date", " 2000-02-29 ", "2000-02-29"],
  ["time", "09:05", "09:05:00"],
  ["time", "09:05:00.000", "09:05:00.000"],
  // New York's clocks skip this time. It has no zone, so it stays as it is.
  ["timestamp", "2024-03-10 02:30:00", "2024-03-10T02:30:00"],
  ["timestamptz", "2024-03-10T02:30:00.123456z", "2024-03-10T02:30:00.123456Z"],
  ["timestamptz", "2024-03-10 02:30+02", "2024-03-10T02:30:00+02:00"],
  ["timestamptz", "2024-03-10 02:30:00 -0530", "2024-03-10T02:30:00-05:30"],
  ["timestamptz", "1890-01-01T00:00:00+00:53:28", "1890-01-01T00:00:00+00:53:28"],
  ["either", "2024-03-10T02:30:00", "2024-03-10T02:30:00"],
  ["either", "2024-03-10T02:30:00Z", "2024-03-10T02:30:00Z"],
])("%s reads %j as %s", (name, input, value) => expect(checkTemporal(TYPES[name], input)).toEqual({ value }));

test.each<[Name, string | number, string]>([
  ["date", "1900-02-29", "no such day"],
  ["date", "0000-01-01", "no such day"],
  ["date", "2024-03-10T00:00:00", "Enter a date"],
  ["date", 1710037800, "Enter a date"],
  ["time", "12:60", "Enter a time"],
  ["time", "12:00:00.5", "whole seconds"],
  ["timestamp", "2024-03-10", "date and time"],
  ["timestamp", "2024-03-10T02:30:00Z", "Leave out the time zone"],
  ["timestamptz", "2024-03-10T02:30:00", "Add the time zone"],
  ["timestamptz", "2024-03-10T02:30:00+16:00", "date and time"],
  ["timestamptz", "2024-03-10T02:30:00.1234567Z", "at most 6 digits"],
])("%s refuses %j", (name, input, problem) => {
  expect(checkTemporal(TYPES[name], input)).toEqual({ problem: expect.stringContaining(problem) });
});

test("the calendar agrees with Date's", () => {
  const year = fc.oneof(fc.integer({ min: 1000, max: 9999 }), fc.constantFrom(1900, 2000, 2024));
  fc.assert(
    fc.property(year, fc.nat(13), fc.constantFrom(0, 1, 28, 29, 30, 31, 32), (...parts) => {
      const text = parts.map((part) => String(part).padStart(2, "0")).join("-");
      const rolledOver = new Date(Date.UTC(parts[0], parts[1] - 1, parts[2])).toISOString();
      expect(isCalendarDate(text)).toBe(rolledOver.startsWith(text));
    }),
    { ...SEEDED, numRuns: 2000 },
  );
});
