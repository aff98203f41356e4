import { expect, it } from "vitest";
import { decodeText } from "./decode-text.ts";

const TEXT = "version: 1\nregion: Café\n";

it.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${TEXT}`)],
  ["UTF-16", Buffer.from(`\uFEFF${TEXT}`, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\uFEFF${TEXT}`, "utf16le").swap16()],
  ["carriage returns", Buffer.from(TEXT.replaceAll("\n", "\r"))],
])("reads %s", (_form, bytes) => {
  expect(decodeText(bytes, "policy.yaml")).toBe(TEXT);
});

it("names the first line of a file in a code page", () => {
  expect(() => decodeText(Buffer.from(TEXT, "latin1"), "policy.yaml")).toThrow("policy.yaml:2: This line is not UTF-8");
});
