import fc from "fast-check";
import { expect, it } from "vitest";
import { addDecimals, rescale } from "../../views/decimal.ts";
import { numberKey } from "./number-key.ts";

const decimal = fc.record({ units: fc.oneof(fc.bigInt(-130n, 130n), fc.bigInt()), scale: fc.nat(4) });

it("sorts as the decimals do, whatever their scale", () => {
  const property = fc.property(decimal, decimal, (left, right) => {
    const { units: difference } = addDecimals(left, { ...right, units: -right.units });
    expect(numberKey(left) < numberKey(right)).toBe(difference < 0n);
    expect(numberKey(rescale(left, 6))).toBe(numberKey(left));
  });
  const prefixes = [
    { units: -125n, scale: 2 },
    { units: -12n, scale: 1 },
  ] as const;
  fc.assert(property, { seed: 1, numRuns: 500, examples: [[...prefixes]] });
});
