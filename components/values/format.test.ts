import { expect, test } from "vitest";
import { base64Length, formatBytes, oneLine, splitTime } from "./format";

test.each([
  ["2024-03-10T02:30:00", "2024-03-10 02:30:00", undefined],
  ["2024-03-10T02:30:00.123456Z", "2024-03-10 02:30:00.123456", "UTC"],
  ["2024-03-10T02:30:00+00:00", "2024-03-10 02:30:00", "UTC"],
  ["2024-03-10 02:30:00-05:00", "2024-03-10 02:30:00", "-05:00"],
  ["23:59:59.100+05:45", "23:59:59.100", "+05:45"],
])("%s keeps every digit and its own zone", (text, moment, zone) => {
  expect(splitTime(text)).toEqual({ moment, zone });
});

test("text that is not a time is left for showing as it is", () => {
  for (const text of ["infinity", "1710037800", "0044-03-15T12:00:00 BC"]) expect(splitTime(text)).toBeUndefined();
});

test("sizes move to the next unit when rounding reaches it", () => {
  const sizes = [0, 1, 999, 1000, 1550, 999_960, 10_485_760, 2e12].map(formatBytes);
  expect(sizes).toEqual(["0 bytes", "1 byte", "999 bytes", "1 kB", "1.6 kB", "1 MB", "10.5 MB", "2000 GB"]);
});

test("the length of base64 is that of its bytes", () => {
  for (const size of [0, 1, 2, 3, 4, 100]) expect(base64Length(Buffer.alloc(size).toString("base64"))).toBe(size);
});

test("each kind of line break shows once", () => {
  expect(oneLine("a\r\nb\nc\rd")).toBe("a ↵ b ↵ c ↵ d");
});
