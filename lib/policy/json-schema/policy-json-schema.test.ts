import { readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { policyKeys } from "../../../test/support/policy-keys.ts";
import { policyDocument } from "../document.ts";
import { policyJsonSchema } from "./policy-json-schema.ts";

const isValid = new Ajv({ strict: true }).compile(policyJsonSchema());

const VALUES = [
  ...[null, true, false, 0, 1, -1, 1.5, 11, 2 ** 31, "", "text", "allow", "deny", "mask", "require_approval"],
  ...["audit", "hidden", "always", [], ["text"], ["audit"], [1], [null], {}, { nonsense: 1 }, { nonsense: null }],
];

/** The least policy that has `value` at `path`. */
function holding(path: string[], value: unknown, outer = ""): unknown {
  const [key, ...rest] = path;
  if (key === undefined) return value;
  const inner = holding(rest, value, key);
  if (outer === "row_policies")
    return [rest.length > 0 ? { name: "own", condition: "true", ...(inner as object) } : inner];
  return { ...(outer === "" && { version: 1 }), [key]: inner };
}

it("agrees with the loader on every kind of value, at every key and under it", () => {
  const paths = policyKeys().flatMap(({ path }) => [path, `${path}.*`]);
  const policies = paths.flatMap((path) => VALUES.map((value) => holding(path.split("."), value)));
  const accepted = policies.filter((policy) => policyDocument.safeParse(policy).success);
  expect(policies.filter((policy) => isValid(policy))).toEqual(accepted);
  expect(accepted.length).toBeGreaterThan(paths.length);
  expect(accepted.length).toBeLessThan(policies.length / 2);
});

it("describes every key", () => {
  expect(policyKeys().filter(({ description }) => !description)).toEqual([]);
});

it("accepts the example shop", () => {
  isValid(parse(readFileSync("examples/shop/policy.yaml", "utf8")));
  expect(isValid.errors).toBeNull();
});
