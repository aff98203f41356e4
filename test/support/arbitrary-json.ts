import fc from "fast-check";
import { type JsonValue, numberFromText } from "../../lib/views/json.ts";

export const SEEDED = { seed: 20240310, numRuns: 300 };

export const numberText = fc.stringMatching(/^-?(0|[1-9]\d{0,24})(\.\d{1,24})?([eE][+-]?\d{1,3})?$/);

// Few keys, so that two values share some, and each awkward in its own way.
const key = fc.constantFrom("a", "b", "c", "", "a.b", "__proto__", "constructor", "$set", "$unset", "$append");
const text = fc.oneof(fc.string({ unit: "binary", maxLength: 8 }), fc.constantFrom("", "\\", '"', "\r\n", "\ud83d"));

export const jsonValue: fc.Arbitrary<JsonValue> = fc.letrec<{ value: JsonValue }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(fc.constantFrom(null, true, false, 0, 1), numberText.map(numberFromText), text),
    fc.array(tie("value"), { maxLength: 3 }),
    { weight: 3, arbitrary: fc.array(fc.tuple(key, tie("value")), { maxLength: 4 }).map(Object.fromEntries) },
  ),
})).value;
