import type { AuditEntry } from "../audit/entry.ts";
import { type RowGroup, storeGroups } from "../audit/fields-seen.ts";
import type { Grant } from "../policy/grant.ts";
import { REDACTED } from "../policy/masking.ts";
import type { FieldAccess, Model } from "../policy/policy.ts";
import { getOwn, type JsonObject, setOwn } from "../views/json.ts";
import { clearNames } from "./clear-names.ts";
import type { RunContext } from "./context.ts";
import { keyForLog } from "./record-key.ts";
import { type RecordRequest, sanitiseRequest } from "./sanitise-inputs.ts";

/** An operation's audit record while it is being made. The operation notes what it decides and gives out. */
export class Trail {
  entry: AuditEntry;
  private readonly context: RunContext;
  /** By model, then by the fields given: the plain keys of the rows. */
  private readonly given = new Map<Model, Map<string, RowGroup>>();

  constructor(context: RunContext, entry: AuditEntry) {
    this.context = context;
    this.entry = entry;
  }

  /** Forgets what a try that was rolled back had noted. */
  startOver(entry: AuditEntry): void {
    this.entry = { ...entry, trace_id: this.entry.trace_id };
    this.given.clear();
  }

  noteInputs(inputs: JsonObject): void {
    Object.assign(this.entry.inputs, inputs);
  }

  noteRequest(request: RecordRequest): void {
    this.entry.model = request.model;
    this.entry.reason = request.reason?.trim() || null;
    this.noteInputs(sanitiseRequest(this.context, request));
    if (request.search) this.entry.vault = { ...this.entry.vault, search: request.search };
  }

  noteRule(path: string): void {
    addOnce(this.entry.policies_applied, path);
  }

  /** The grant on the operation's own model. */
  noteGrant(grant: Grant): void {
    this.noteRule(grant.access.rule.path);
    for (const { policy } of grant.rowPolicies) this.noteRule(policy.rule.path);
    for (const { column, value, rule } of grant.scopes) {
      const isProtected = this.context.policy.protectedFields(grant.model).has(column.name);
      this.noteRule(rule.path);
      setOwn(this.entry.scopes_injected, column.name, isProtected ? REDACTED : value);
      if (!isProtected) continue;
      this.entry.vault = { ...this.entry.vault, scopes: { ...this.entry.vault?.scopes, [column.name]: value } };
    }
  }

  noteQueried(fields: Iterable<string>): void {
    for (const name of fields) addOnce(this.entry.fields_queried, name);
  }

  /**
   * The fields that the reply holds, of the operation's own model or of one that it includes.
   * Name the rows by their plain keys whenever others of the model may come with other fields.
   */
  noteFields(model: Model, fields: FieldAccess[], keys?: (string | null)[]): void {
    const inClear = listUnder(this.entry.fields_read, model.name);
    const names = fields.flatMap(clearNames);
    for (const name of names) addOnce(inClear, name);
    if (keys) this.noteGroup(model, names, keys);
    if (model.name !== this.entry.model) return;
    for (const field of fields.filter(({ action }) => action !== "allow")) {
      addOnce(this.entry.fields_redacted, field.name);
      this.noteRule(field.rule.path);
    }
  }

  /** A protected field, or a dotted path into one, that the reply holds in clear. */
  noteRevealed(model: Model, name: string): void {
    addOnce(listUnder(this.entry.fields_read, model.name), name);
  }

  /** The rows that the operation read or wrote, by their plain keys. */
  noteRows(model: Model, keys: (string | null)[]): void {
    this.entry.row_count = keys.length;
    this.entry.record_keys = this.storedKeys(model, keys);
  }

  noteRelatedRows(model: Model, keys: (string | null)[]): void {
    const known = getOwn(this.entry.related_keys, model.name) ?? [];
    setOwn(this.entry.related_keys, model.name, [...new Set([...known, ...this.storedKeys(model, keys)])]);
  }

  private noteGroup(model: Model, names: string[], keys: (string | null)[]): void {
    const groups = this.given.get(model) ?? new Map<string, RowGroup>();
    const fields = [...new Set(names)];
    const id = fields.join("\0");
    groups.set(id, { fields, keys: [...(groups.get(id)?.keys ?? []), ...keys.filter((key) => key !== null)] });
    this.given.set(model, groups);
    if (groups.size === 1) return;
    const stored = [...groups.values()].map((group) => ({
      ...group,
      keys: this.storedKeys(model, [...new Set(group.keys)]),
    }));
    storeGroups(this.entry, model.name, stored);
  }

  private storedKeys(model: Model, keys: (string | null)[]): string[] {
    const { services, policy } = this.context;
    return keys.flatMap((key) => (key === null ? [] : keyForLog(services.keyring, policy, model, key)));
  }
}

function addOnce(list: string[], item: string): void {
  if (!list.includes(item)) list.push(item);
}

function listUnder(lists: Record<string, string[]>, name: string): string[] {
  const list = getOwn(lists, name) ?? [];
  setOwn(lists, name, list);
  return list;
}
