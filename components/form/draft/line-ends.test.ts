import fc from "fast-check";
import { expect, it } from "vitest";
import { asShown, keepLineEnds } from "./line-ends";

it.each([
  ["a letter added to CRLF text", "a\r\nb", "a\nbc", 4, "a\r\nbc"],
  ["a new line in CRLF text", "a\r\nb", "a\nb\n", 4, "a\r\nb\r\n"],
  ["a letter added among mixed ends", "a\r\nb\nc\rd", "a\nbx\nc\nd", 4, "a\r\nbx\nc\rd"],
  ["the first of two blank lines removed", "a\r\n\nb", "a\nb", 1, "a\nb"],
  ["the second of two blank lines removed", "a\r\n\nb", "a\nb", 2, "a\r\nb"],
  ["a new line in LF text", "a\nb", "a\nb\n", 4, "a\nb\n"],
])("keeps line ends with %s", (_, previous, edited, caret, expected) => {
  expect(keepLineEnds(previous, edited, caret)).toBe(expected);
});

it("always gives text that shows as what was typed", () => {
  const text = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 8 });
  fc.assert(
    fc.property(text("a", "\r", "\n"), text("a", "b", "\n"), fc.nat(8), (previous, edited, caret) => {
      expect(asShown(keepLineEnds(previous, edited, Math.min(caret, edited.length)))).toBe(edited);
      expect(keepLineEnds(previous, asShown(previous))).toBe(previous);
    }),
    { seed: 2, numRuns: 2000 },
  );
});
