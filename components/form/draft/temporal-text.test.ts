import { expect, it } from "vitest";
import { nowText, withPickedPart, zoneNote } from "./temporal-text";

const ZONED = { kind: "timestamp", zone: "required", fraction_digits: 6 };
const PLAIN = { kind: "timestamp", zone: "none", fraction_digits: 6 };
const TIME = { kind: "time", zone: "optional", fraction_digits: 6 };

it.each([
  [ZONED, "2024-03-10T02:30:00.123456+05:30", "2025-01-02", "2025-01-02T02:30:00.123456+05:30"],
  [ZONED, "", "2025-01-02", "2025-01-02T00:00:00Z"],
  [PLAIN, "2024-03-10", "2025-01-02", "2025-01-02T00:00:00"],
  [TIME, "02:30:59.000001-08:00", "14:05", "14:05:59.000001-08:00"],
  [TIME, "838:59:58.5", "14:05", "14:05:58.5"],
  [TIME, "-30:00:01.25", "14:05", "14:05:01.25"],
  [TIME, "noon", "14:05", "14:05:00"],
])("a picker changes only its own part: %j %s", (type, text, picked, expected) => {
  expect(withPickedPart(type, text, picked)).toBe(expected);
});

it("gives the present in UTC where a zone is needed", () => {
  expect(nowText(ZONED, "", new Date("2024-03-10T07:30:00.5Z"))).toBe("2024-03-10T07:30:00Z");
});

it("gives the present by the local clock where none is stored", () => {
  expect(nowText(PLAIN, "", new Date(2024, 5, 1, 23, 59))).toBe("2024-06-01T23:59:00");
});

it.each([
  [ZONED, "2024-03-10T02:30:00.123456Z", "UTC"],
  [ZONED, "2024-03-10T02:30-08:00", "UTC-08:00"],
  [PLAIN, "2024-03-10T02:30:00", "No zone"],
])("names the zone: %j %s", (type, text, note) => {
  expect(zoneNote(type, text)).toBe(note);
});
