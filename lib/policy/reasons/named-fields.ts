import { WILDCARD } from "../document.ts";
import type { Model } from "../policy.ts";
import type { PolicyFile } from "../policy-file.ts";

/** Reads the document and decides nothing, so that it can be asked of a thousand models at once. */
export function namedFields(file: PolicyFile, model: Model): Set<string> {
  const rules = [...(file.document.roles?.values() ?? [])].flatMap(({ models }) =>
    [model.name, WILDCARD].flatMap((key) => models?.get(key) ?? []),
  );
  return new Set(rules.flatMap(({ fields }) => [...(fields?.keys() ?? [])]).filter((name) => name !== WILDCARD));
}
