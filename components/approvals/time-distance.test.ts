import { expect, test } from "vitest";
import { timeDistance } from "./time-distance";

test.each([
  ["2030-01-10T11:59:30.000Z", "just now"],
  ["2030-01-10T12:00:30.000Z", "in under a minute"],
  ["2030-01-10T11:55:00.000Z", "5 minutes ago"],
  ["2030-01-11T11:59:58.000Z", "in 24 hours"],
  ["2030-01-17T11:59:58.000Z", "in 7 days"],
  ["2030-01-07T12:00:00.000Z", "3 days ago"],
])("%s is %s", (timestamp, words) => {
  expect(timeDistance(timestamp, Date.parse("2030-01-10T12:00:00Z"))).toBe(words);
});
