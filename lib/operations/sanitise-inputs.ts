// What the audit log keeps of a request. Inputs are stored in clear, so no protected value may stay in them.
import { REDACTED } from "../policy/masking.ts";
import type { Model } from "../policy/policy.ts";
import { looksSecret } from "../policy/sensitive-names.ts";
import { appearsIn } from "../views/access-modes.ts";
import { isJsonObject, isJsonValue, type JsonObject, type JsonValue } from "../views/json.ts";
import { stringifyJson } from "../views/json-text.ts";
import type { Filter, ListQuery } from "../wire/records.ts";
import type { RunContext } from "./context.ts";
import { keyForLog, openKey } from "./record-key.ts";

export interface RecordRequest extends ListQuery {
  model: string;
  key?: string;
  data?: JsonObject;
  expected?: JsonObject;
  reason?: string;
}

type IsSecret = (name: string) => boolean;

const OMITTED = "[OMITTED]";
const LONGEST_VALUE = 2000;

export function sanitiseRequest(context: RunContext, request: RecordRequest): JsonObject {
  const { model: modelName, reason: _reason, key, filters, search, cursor, data, expected, ...names } = request;
  const model = context.policy.models.get(modelName);
  const keep = (field: string, value: JsonValue): JsonValue =>
    model && isPlainField(context, model, field)
      ? capped(withoutSecrets(value, context.policy.audit.isSecret))
      : REDACTED;
  const keepValues = (values: JsonObject): JsonObject =>
    Object.fromEntries(Object.entries(values).map(([field, value]) => [field, keep(field, value)]));
  const keepFilter = (filter: Filter): JsonObject => {
    if ("or" in filter) return { or: filter.or.map(keepFilter) };
    const { field, op, value } = filter;
    return value === undefined ? { field, op } : { field, op, value: keep(field, value) };
  };
  const inputs: Record<string, unknown> = {
    ...names,
    // They are keys, which may be protected, and there may be very many.
    ids: undefined,
    key: key === undefined ? undefined : storedKey(context, model, key),
    filters: filters?.map(keepFilter),
    search: search ? REDACTED : undefined,
    cursor: cursor ? OMITTED : undefined,
    data: data && keepValues(data),
    expected: expected && keepValues(expected),
  };
  return Object.fromEntries(
    Object.entries(inputs).flatMap(([name, value]) => (isJsonValue(value) ? [[name, value]] : [])),
  );
}

/** Replaces whatever stands under a name such as `password`, at any depth. */
export function withoutSecrets(value: JsonObject, isSecret?: IsSecret): JsonObject;
export function withoutSecrets(value: JsonValue, isSecret?: IsSecret): JsonValue;
export function withoutSecrets(value: JsonValue, isSecret: IsSecret = looksSecret): JsonValue {
  if (Array.isArray(value)) return value.map((item) => withoutSecrets(item, isSecret));
  if (!isJsonObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, item]) => [name, isSecret(name) ? REDACTED : withoutSecrets(item, isSecret)]),
  );
}

export function holdsSecret(value: JsonValue, isSecret: IsSecret): boolean {
  if (Array.isArray(value)) return value.some((item) => holdsSecret(item, isSecret));
  return (
    isJsonObject(value) && Object.entries(value).some(([name, item]) => isSecret(name) || holdsSecret(item, isSecret))
  );
}

/** Whether the log may hold its values in clear. */
export function isPlainField({ policy }: Pick<RunContext, "policy">, model: Model, field: string): boolean {
  const modes = model.fieldSettings.get(field)?.modes ?? [];
  return appearsIn("load", modes) && !policy.protectedFields(model).has(field) && !policy.audit.isSecret(field);
}

function storedKey({ services, policy }: RunContext, model: Model | undefined, key: string): string {
  const plain = model && openKey(services.keyring, model, key);
  return model && plain !== undefined ? keyForLog(services.keyring, policy, model, plain) : REDACTED;
}

function capped(value: JsonValue): JsonValue {
  return (typeof value === "string" ? value : stringifyJson(value)).length > LONGEST_VALUE ? OMITTED : value;
}
