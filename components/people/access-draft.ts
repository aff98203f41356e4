// A person's access as it is typed, and back.
import { type JsonObject, type JsonValue, jsonEqual, setOwn } from "@/lib/views/json";
import { parseJson, stringifyJson } from "@/lib/views/json-text";
import type { PersonAccess } from "@/lib/wire/people";

export interface MetadataRow {
  id: number;
  key: string;
  text: string;
  /** It is kept, type and all, while the text still spells it. */
  stored?: JsonValue;
}

export interface AccessDraft {
  roles: string[];
  tenant: string;
  userId: string;
  metadata: MetadataRow[];
}

export function toDraft({ roles, tenant, user_id, metadata }: PersonAccess): AccessDraft {
  const rows = Object.entries(metadata).map(([key, stored], id) => ({ id, key, text: metadataText(stored), stored }));
  return { roles, tenant: tenant ?? "", userId: user_id ?? "", metadata: rows };
}

export function metadataText(value: JsonValue): string {
  return typeof value === "string" ? value : stringifyJson(value);
}

/** `problem` says what is wrong with the metadata. */
export function readDraft(draft: AccessDraft, original: PersonAccess): { access: PersonAccess } | { problem: string } {
  const metadata: JsonObject = {};
  for (const row of draft.metadata) {
    const key = row.stored === undefined ? row.key.trim() : row.key;
    if (key === "" && row.text === "" && row.stored === undefined) continue;
    if (key === "") return { problem: "Give each value a key." };
    if (Object.hasOwn(metadata, key)) return { problem: `The key "${key}" is there twice.` };
    try {
      setOwn(metadata, key, rowValue(row));
    } catch {
      return { problem: `The value of "${key}" starts as JSON, but is not valid JSON.` };
    }
  }
  const name = (text: string, stored: string | null): string | null => (text === stored ? stored : text.trim() || null);
  const { roles, tenant, userId } = draft;
  return {
    access: { roles, tenant: name(tenant, original.tenant), user_id: name(userId, original.user_id), metadata },
  };
}

/** Only what was edited, with what the editor saw for it. */
export function editsOf(original: PersonAccess, edited: PersonAccess): { data: JsonObject; expected: JsonObject } {
  const parts = (["roles", "tenant", "user_id", "metadata"] as const).filter(
    (part) => !jsonEqual(original[part], edited[part]),
  );
  const pick = (access: PersonAccess): JsonObject => Object.fromEntries(parts.map((part) => [part, access[part]]));
  return { data: pick(edited), expected: pick(original) };
}

// A number stays text: a policy converts it to the type of the column that it is compared with.
function rowValue({ text, stored }: MetadataRow): JsonValue {
  if (stored !== undefined && metadataText(stored) === text) return stored;
  return /^\s*([[{]|(true|false)\s*$)/.test(text) ? parseJson(text) : text;
}
