import { z } from "zod";
import { storeListFaults } from "../../audit/stores/store-list.ts";
import type { SingleSignOnConfig } from "../../auth/sso/settings.ts";
import type { Plugin } from "../../observe/plugin.ts";
import { PolicyBuilder } from "../../policy/builder/policy-builder.ts";
import type { ComputedField, ModelCode } from "../../policy/model-code.ts";
import { toolFaults } from "../../tools/custom/define-tool.ts";
import { isJsonObject } from "../../views/json.ts";
import { type Check, listOf, mustBe, objectOf, optional, recordOf } from "./shape-checks.ts";

/** Ignoring one of these would leave its rules unenforced without a word. */
const UNSUPPORTED_KEYS = ["audit"];

const text = mustBe("a string", (value) => typeof value === "string");
const callable = mustBe("a function", (value) => typeof value === "function");
const zodSchema = mustBe("a Zod schema", (value) => value instanceof z.ZodType);

const computedField = objectOf({
  reads: listOf(text),
  schema: zodSchema,
  compute: callable,
  label: optional(text),
  description: optional(text),
} satisfies Record<keyof ComputedField, Check>);

const modelCode = objectOf({
  schema: optional(mustBe("a Zod object, as z.object() makes", (value) => value instanceof z.ZodObject)),
  columns: optional(recordOf(zodSchema)),
  computed: optional(recordOf(computedField)),
  validators: optional(listOf(callable)),
  // The policy loader checks each definition, with the names in it.
  views: optional(recordOf(mustBe("a plain object", isJsonObject))),
} satisfies Record<keyof ModelCode, Check>);

const plugin = objectOf({
  name: text,
  onOperation: optional(callable),
  onLog: optional(callable),
  close: optional(callable),
} satisfies Record<keyof Plugin, Check>);

const flag = mustBe("true or false", (value) => typeof value === "boolean");
const textOr =
  (other: Check): Check =>
  (value, place) =>
    typeof value === "string" ? [] : other(value, place);

const singleSignOn = objectOf({
  label: optional(text),
  scopes: optional(listOf(text)),
  email: optional(text),
  trustEmail: optional(flag),
  roles: objectOf({ claim: text, map: recordOf(textOr(listOf(text))) }),
  tenant: optional(textOr(objectOf({ claim: text, optional: optional(flag) }))),
  userId: optional(text),
  metadata: optional(recordOf(text)),
} satisfies Record<keyof SingleSignOnConfig, Check>);

const builtPolicy: Check = (value, place) =>
  value instanceof PolicyBuilder
    ? [`${place} must be a built policy. End the PolicyBuilder's chain with .build().`]
    : objectOf({ file: text, text })(value, place);

const config = objectOf({
  policy: optional(builtPolicy),
  models: optional(recordOf(modelCode)),
  tools: optional(listOf(toolFaults)),
  services: optional(mustBe("an object", (value) => typeof value === "object" && value !== null)),
  auditStores: optional(storeListFaults),
  plugins: optional(listOf(plugin)),
  singleSignOn: optional(singleSignOn),
});

/** What is wrong with the form of a config. Its names are checked later, against the catalogue. */
export function configFaults(value: unknown): string[] {
  if (value === undefined) return ["There is no default export. Add: export default defineConfig({ models: {} });"];
  const unsupported = UNSUPPORTED_KEYS.filter((key) => isJsonObject(value) && Object.hasOwn(value, key));
  if (unsupported.length === 0) return config(value, "");
  return unsupported.map((key) => `This version of Louver does not support "${key}" here. Remove it.`);
}
