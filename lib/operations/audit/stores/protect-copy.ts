// What a store gets in clear. A record was made under the policy of its day, and today's may protect more.
import type { StoredEntry } from "../../../audit/audit-row.ts";
import type { StoreRecord } from "../../../audit/stores/audit-store.ts";
import { toStoreRecord } from "../../../audit/stores/store-vault.ts";
import type { Keyring } from "../../../policy/keyring.ts";
import { REDACTED } from "../../../policy/masking.ts";
import { loadedParts } from "../../../policy/parts/part-modes.ts";
import type { Model, Policy } from "../../../policy/policy.ts";
import { isJsonObject, type JsonObject, type JsonValue } from "../../../views/json.ts";
import type { ErrorBody, ErrorCode } from "../../../wire/errors.ts";
import { keyForLog, openKey } from "../../record-key.ts";
import { isPlainField, withoutSecrets } from "../../sanitise-inputs.ts";

/** Their words name roles, models and limits. Any other error may quote a value, as a validator's can. */
const ERRORS_WITHOUT_VALUES: ErrorCode[] = [
  "UNAUTHENTICATED",
  "MODEL_NOT_ALLOWED",
  "WRITE_DISABLED",
  "QUERY_BUDGET_EXCEEDED",
  "RATE_LIMITED",
  "UNAVAILABLE",
];

export function protectCopy(keyring: Keyring, policy: Policy, entry: StoredEntry): StoreRecord {
  const own = new ModelGuard(keyring, policy, entry.model);
  const related = Object.entries(entry.related_keys).map(([name, keys]) => {
    // A group of a model's rows is listed under a name such as `orders#2`.
    const guard = new ModelGuard(keyring, policy, policy.models.has(name) ? name : name.replace(/#\d+$/, ""));
    return [name, keys.map((key) => guard.key(key))];
  });
  const isOnModel = entry.model !== null;
  return toStoreRecord(keyring, entry, {
    before_snapshot: entry.before_snapshot && own.snapshot(entry.before_snapshot),
    after_snapshot: entry.after_snapshot && own.snapshot(entry.after_snapshot),
    scopes_injected: own.values(entry.scopes_injected),
    // Without a model, keys are those of audit records, and inputs describe an account or a page.
    record_keys: isOnModel ? entry.record_keys.map((key) => own.key(key)) : entry.record_keys,
    inputs: own.request(withoutSecrets(entry.inputs, policy.audit.isSecret)),
    related_keys: Object.fromEntries(related),
    error: entry.error && protectError(entry.error),
  });
}

function protectError(error: ErrorBody): ErrorBody {
  if (ERRORS_WITHOUT_VALUES.includes(error.code)) return error;
  return { code: error.code, message: "The details of this error are encrypted in this copy.", details: {} };
}

/** Nothing is plain in a model that the policy no longer has. */
class ModelGuard {
  private readonly keyring: Keyring;
  private readonly policy: Policy;
  private readonly model: Model | undefined;

  constructor(keyring: Keyring, policy: Policy, model: string | null) {
    this.keyring = keyring;
    this.policy = policy;
    this.model = model === null ? undefined : policy.models.get(model);
  }

  key(stored: string): string {
    if (!this.model || stored === REDACTED) return REDACTED;
    const plain = openKey(this.keyring, this.model, stored);
    return plain === stored ? keyForLog(this.keyring, this.policy, this.model, plain) : stored;
  }

  snapshot(row: JsonObject): JsonObject {
    const kept = Object.entries(row).filter(([field]) => this.isPlain(field));
    return Object.fromEntries(
      kept.map(([field, value]) => [
        field,
        withoutSecrets(loadedParts(this.model?.fieldSettings.get(field)?.parts, value), this.policy.audit.isSecret),
      ]),
    );
  }

  values(values: JsonObject): JsonObject {
    return Object.fromEntries(Object.entries(values).map(([field, value]) => [field, this.value(field, value)]));
  }

  request(inputs: JsonObject): JsonObject {
    return Object.fromEntries(Object.entries(inputs).map(([name, part]) => [name, this.part(name, part)]));
  }

  private part(name: string, part: JsonValue): JsonValue {
    switch (name) {
      case "key":
      case "record_key":
        return typeof part === "string" ? this.key(part) : REDACTED;
      case "data":
      case "expected":
        return isJsonObject(part) ? this.values(part) : REDACTED;
      case "filters":
        return eachObject(part, (term) => this.term(term));
      case "include":
        return eachObject(part, (include) => new ModelGuard(this.keyring, this.policy, null).request(include));
      default:
        return part;
    }
  }

  private term(term: JsonObject): JsonObject {
    if (term.or !== undefined) return { or: eachObject(term.or, (inner) => this.term(inner)) };
    return term.value === undefined ? term : { ...term, value: this.value(String(term.field), term.value) };
  }

  /** A patch can reach a write-only part in many ways, so a field that has one is left out whole. */
  private value(field: string, value: JsonValue): JsonValue {
    const hasModesInside = this.model?.fieldSettings.get(field)?.parts?.hasModesInside;
    return this.isPlain(field) && !hasModesInside ? value : REDACTED;
  }

  private isPlain(field: string): boolean {
    return this.model !== undefined && isPlainField({ policy: this.policy }, this.model, field);
  }
}

function eachObject(list: JsonValue, protect: (item: JsonObject) => JsonObject): JsonValue {
  return Array.isArray(list) ? list.map((item) => (isJsonObject(item) ? protect(item) : item)) : REDACTED;
}
