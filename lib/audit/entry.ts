import type { JsonObject } from "../views/json.ts";
import type { AuditRecord } from "../wire/audit.ts";

/** The part of a record that is stored encrypted. */
export interface AuditVault {
  /** The protected fields of each snapshot. */
  before?: JsonObject;
  after?: JsonObject;
  /** Search text, which may itself be a protected value. */
  search?: string;
  /** The scope's values for protected columns, which `scopes_injected` shows as `[REDACTED]`. */
  scopes?: JsonObject;
}

/** An audit record as it is stored, before any reader's policy. Only its vault holds protected values. */
export interface AuditEntry extends Omit<AuditRecord, "withheld" | "is_foreign"> {
  /** The fields whose values chose or ordered the rows. A reader who can't read them all is not told which rows those were. */
  fields_queried: string[];
  /** The fields that the caller received in clear, by model: the record's own and those that it included. */
  fields_read: Record<string, string[]>;
  /** The keys of the rows that were included or shown by name, by model. */
  related_keys: Record<string, string[]>;
  vault: AuditVault | null;
}
