import fc from "fast-check";
import { expect, test } from "vitest";
import { SEEDED } from "../../test/support/arbitrary-json.ts";
import {
  addDecimals,
  type Decimal,
  divideDecimal,
  formatDecimal,
  parseDecimal,
  wireInteger,
  withoutTrailingZeros,
} from "./decimal.ts";

const decimal = fc.record({ units: fc.bigInt(), scale: fc.nat(40) }, { noNullPrototype: true });

test("a decimal survives a round trip through text", () => {
  fc.assert(
    fc.property(decimal, (value) => {
      expect(parseDecimal(formatDecimal(value))).toEqual(value);
    }),
    SEEDED,
  );
});

test("adding and then taking away loses no digit", () => {
  fc.assert(
    fc.property(decimal, decimal, (left, right) => {
      const back = addDecimals(addDecimals(left, right), { ...right, units: -right.units });
      expect(withoutTrailingZeros(back)).toEqual(withoutTrailingZeros(left));
    }),
    SEEDED,
  );
});

test.each([
  ["12345678901234567890.10", "12345678901234567890.10"],
  ["-.5", "-0.5"],
  ["+007.", "7"],
  ["1.5E3", "1500"],
  ["15e-3", "0.015"],
])("%s is %s", (text, plain) => expect(formatDecimal(parseDecimal(text) as Decimal)).toBe(plain));

test.each(["", ".", "-", "1,5", "1e", "e5", "0x10", "NaN", "1e99999", "1 2"])("%j is no decimal", (text) => {
  expect(parseDecimal(text)).toBeUndefined();
});

test.each([
  ["2", 3n, "0.67"],
  ["-2", 3n, "-0.67"],
  ["0.25", 2n, "0.13"],
  ["-0.25", 2n, "-0.13"],
  ["0.0149", 1n, "0.01"],
  ["-0.001", 1n, "0.00"],
])("%s divided by %s is %s, to two places", (text, divisor, quotient) => {
  expect(formatDecimal(divideDecimal(parseDecimal(text) as Decimal, divisor, 2))).toBe(quotient);
});

test("an integer is a number only while that is exact", () => {
  expect([9007199254740991n, 9007199254740992n, -9007199254740993n].map(wireInteger)).toEqual([
    9007199254740991,
    "9007199254740992",
    "-9007199254740993",
  ]);
});
