import fc from "fast-check";
import { expect, test } from "vitest";
import { SEEDED } from "../../test/support/arbitrary-json.ts";
import type { FieldAction, FieldType } from "../views/field.ts";
import type { JsonValue } from "../views/json.ts";
import { Keyring } from "./keyring.ts";
import { looksMasked, maskPatternProblem, maskText, protectWhole } from "./masking.ts";

const keyring = new Keyring("secret");
const shown = (action: FieldAction, value: JsonValue, type: FieldType = { kind: "text" }) =>
  protectWhole({ action, maskPattern: undefined }, type.kind, value, keyring);

test.each([
  ["alice@example.com", "a***@***.com"],
  ["bo@mail.example.co.uk", "b***@***.uk"],
  ["4111 1111 1111 1234", "***1234"],
  ["+1 (555) 010-9876", "***9876"],
  ["12345678", "***5678"],
  ["1234567", "1***"],
  ["Alice", "A***"],
  ["😀😀", "😀***"],
  ["A", "***"],
  ["", "***"],
  ["P@ss.w0rd-2024!", "P***"],
  ["a@example.com,+15550109876", "a***"],
])("%j is masked as %s", (value, mask) => expect(shown("mask", value)).toBe(mask));

test("a mask gives away no boolean, no structure and no day of birth", () => {
  expect(shown("mask", true, { kind: "boolean" })).toBe("***");
  expect(shown("mask", { city: "Oslo" }, { kind: "json" })).toBe("***");
  expect(shown("mask", "1990-04-17", { kind: "date" })).toBe("1***");
});

test("NULL stays null under a mask or a hash, and is redacted like any value", () => {
  expect([shown("mask", null), shown("hash", null), shown("redact", null)]).toEqual([null, null, "[REDACTED]"]);
});

test("a key hashes alike as a number and as text", () => {
  expect(shown("hash", 42, { kind: "integer", min: "0", max: "99" })).toBe(keyring.hash("42"));
});

test.each([
  ["123-45-6789", "***-**-{last4}", "***-**-6789"],
  ["ABCDEFGH", "{first2}…{last2}", "AB…GH"],
  ["ABCDEFG", "{first2}…{last2}", "**…**"],
  ["$&$&$&$&", "{first2}", "$&"],
  ["ABCD", "x{last0}", "x"],
])("%s under the pattern %s is %s", (value, pattern, mask) => expect(maskText(value, "text", pattern)).toBe(mask));

const value = fc.oneof(
  fc.string({ unit: fc.constantFrom(..."ab1234 -.@😀") }),
  fc.stringMatching(/^[\d-]{0,12}$/),
  fc.stringMatching(/^[a-z]{1,3}@[a-z]{1,3}\.[a-z]{1,9}$/),
);
const piece = fc.oneof(
  fc.constantFrom("*", "#", "(", "\\"),
  fc.tuple(fc.constantFrom("first", "last"), fc.nat(5)).map(([end, count]) => `{${end}${count}}`),
);
const pattern = fc.option(
  fc.array(piece, { maxLength: 4 }).map((pieces) => `${pieces.join("")}*`),
  { nil: undefined, freq: 2 },
);

test("apart from an email's @ and last label, a mask never shows more than half", () => {
  fc.assert(
    fc.property(value, pattern, (text, maskPattern) => {
      const fromValue = maskText(text, "text", maskPattern)
        .replace(/@\*\*\*\.[a-z]+$/, "")
        .replace(/[*#(\\]/g, "");
      expect([...fromValue].length * 2).toBeLessThanOrEqual([...text].length);
    }),
    { ...SEEDED, numRuns: 2000 },
  );
});

test("every mask is known for one, so that it is never saved as a value", () => {
  fc.assert(
    fc.property(value, pattern, (text, maskPattern) =>
      looksMasked(maskText(text, "text", maskPattern), maskPattern ? [maskPattern] : []),
    ),
    { ...SEEDED, numRuns: 2000 },
  );
  expect(looksMasked("[REDACTED]", [])).toBe(true);
  for (const real of ["alice@example.com", "123-45-6789", "Rated ***"]) {
    expect(looksMasked(real, ["***-**-{last4}"])).toBe(false);
  }
});

test("an unknown placeholder is named", () => {
  expect(maskPatternProblem("{first1}{lats4}")).toContain('"{lats4}"');
  expect(maskPatternProblem("{first1}***{last4}")).toBeUndefined();
});
