import fc from "fast-check";
import { expect, test } from "vitest";
import { parseCondition } from "./parse-condition.ts";
import { ConditionError, DEEPEST_NESTING, LONGEST_CONDITION } from "./syntax.ts";

function outcomeOf(source: string) {
  try {
    return parseCondition(source);
  } catch (error) {
    if (error instanceof ConditionError) return error;
    throw error;
  }
}

const withoutPlaces = (tree) => JSON.parse(JSON.stringify(tree, (key, value) => (key === "at" ? undefined : value)));

const PIECES =
  `( ) , . ' " '' - + = != <> < >= AND or NOT IN IS NULL true now() now( interval '3_days' 'a' 1 0.5 007 1e9 a b.c
  "x_y" principal principal.roles principal.metadata.k __proto__ ; -- é 😀 \\`.split(/\s+/);

test("any text gives a tree or an error with a place in it", () => {
  const texts = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.array(fc.constantFrom(...PIECES), { maxLength: 8 }).map((pieces) => pieces.join(" ").replaceAll("_d", " d")),
    fc.array(fc.constantFrom(...PIECES), { maxLength: 2000, size: "max" }).map((pieces) => pieces.join("")),
  );
  const seen = new Set();
  const property = fc.property(texts, (source) => {
    const outcome = outcomeOf(source);
    seen.add(outcome instanceof ConditionError);
    if (!(outcome instanceof ConditionError)) return;
    expect(outcome.at).toBeGreaterThanOrEqual(0);
    expect(outcome.at).toBeLessThanOrEqual(source.length);
    expect(outcome.message).toMatch(/[.?]$/);
  });
  fc.assert(property, { seed: 4, numRuns: 1500 });
  expect(seen.size).toBe(2);
});

test("any tree is read back from its own text", () => {
  const name = fc.string({ minLength: 1, unit: "grapheme" });
  const operand = fc.oneof(
    fc.array(name, { minLength: 1, maxLength: 3 }).map((path) => ({ kind: "name", path })),
    fc.oneof(fc.string({ unit: "grapheme" }), fc.integer(), fc.boolean()).map((value) => ({ kind: "literal", value })),
    name.map((key) => ({ kind: "principal", path: ["metadata", key] })),
  );
  const kind = (...kinds) => fc.constantFrom(...kinds);
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      fc.record({
        kind: kind("compare"),
        left: operand,
        comparison: kind("=", "<>", "<", "<=", ">", ">="),
        right: operand,
      }),
      fc.record({ kind: kind("in"), item: operand, list: fc.array(operand, { minLength: 1, maxLength: 3 }) }),
      fc.record({ kind: kind("is_null", "is_true"), operand }),
      fc.record({ kind: kind("not"), of: tie("tree") }),
      fc.record({ kind: kind("and", "or"), of: fc.array(tie("tree"), { minLength: 2, maxLength: 3 }) }),
    ),
  }));
  const quoted = (quote, text) => quote + text.replaceAll(quote, quote + quote) + quote;
  const spell = ({ kind, path, value }) =>
    kind === "literal"
      ? typeof value === "string"
        ? quoted("'", value)
        : String(value)
      : (kind === "principal" ? "principal." : "") + path.map((part) => quoted('"', part)).join(".");
  const print = (node) =>
    ({
      compare: () => `${spell(node.left)} ${node.comparison} ${spell(node.right)}`,
      in: () => `${spell(node.item)} in (${node.list.map(spell).join(",")})`,
      is_null: () => `${spell(node.operand)} Is Null`,
      is_true: () => spell(node.operand),
      not: () => `NOT (${print(node.of)})`,
    })[node.kind]?.() ?? node.of.map((part) => `(${print(part)})`).join(`\n${node.kind} `);
  const property = fc.property(tree, (written) => {
    fc.pre(print(written).length <= LONGEST_CONDITION);
    expect(withoutPlaces(parseCondition(print(written)))).toEqual(withoutPlaces(written));
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});

test("NOT binds tighter than AND, and AND than OR", () => {
  expect(withoutPlaces(parseCondition("a or not b and c"))).toEqual(
    withoutPlaces(parseCondition("a or ((not b) and c)")),
  );
});

test("length and nesting have limits", () => {
  const nested = (depth) => `${"(".repeat(depth)}a${")".repeat(depth)}`;
  expect(outcomeOf(nested(DEEPEST_NESTING))).toMatchObject({ kind: "is_true" });
  expect(outcomeOf(nested(DEEPEST_NESTING + 1)).message).toContain("at most 32 deep");
  expect(outcomeOf("not ".repeat(999)).message).toContain("at most 32 deep");
  expect(outcomeOf("a".repeat(LONGEST_CONDITION))).toMatchObject({ kind: "is_true" });
  expect(outcomeOf("a".repeat(LONGEST_CONDITION + 1)).message).toContain("at most 4000 characters");
});

test.each([
  ["", 0, "but the condition ends"],
  ["a = 'b", 4, "no closing quote"],
  ["a = 1 && b = 2", 6, "Write AND"],
  ["a in [1]", 5, "parentheses"],
  ["a in ()", 6, "Expected a column or a value"],
  ["(a = 1", 6, 'Expected ")"'],
  ["a = 1; drop table b", 5, `can't hold ";"`],
  ["a like 'b'", 2, 'not "like"'],
  ["lower(a) = 'b'", 0, "The only function is now()"],
  ["a > now() - 3", 12, "interval '30 days'"],
  ["a = principal.userid", 4, 'Did you mean "principal.user_id"?'],
  ["a = principal.region", 4, "principal.metadata"],
])("%j is refused at %i", (source, at, words) => {
  expect(outcomeOf(source)).toMatchObject({ at, message: expect.stringContaining(words) });
});
