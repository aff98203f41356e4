import fc from "fast-check";
import { expect, it } from "vitest";
import { cellsFromText, cellsToText } from "./cell-text.ts";

const cell = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
  fc.double({ noNaN: true }).filter((number) => !Object.is(number, -0)),
  fc.boolean(),
  fc.constant(null),
  fc.uint8Array().map((bytes) => Buffer.from(bytes)),
);

it("carries any cells through a URL path unchanged", () => {
  const property = fc.property(fc.array(cell, { minLength: 1 }), (cells) => {
    const text = cellsToText(cells);
    expect(new URL(`http://localhost/${encodeURIComponent(text)}`).pathname).toBe(`/${text}`);
    expect(cellsFromText(text)).toEqual(cells);
  });
  fc.assert(property, { seed: 1 });
});

it.each(["", "a/b", "_G1", "_FF", "_xabc", "_nnope", "_i99999999999999999999", "a~"])(
  "reads no cells from %j",
  (text) => expect(cellsFromText(text)).toBeUndefined(),
);
