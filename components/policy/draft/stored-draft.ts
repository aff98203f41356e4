// A draft lives in its author's browser alone, so it outlasts a reload and a sign-in, and the server keeps none.
import { isJsonObject } from "@/lib/views/json";
import { parseJson, stringifyJson } from "@/lib/views/json-text";

export interface StoredDraft {
  text: string;
  /** The version of the policy that the author last took into account. */
  base: string;
}

export function draftKey(email: string): string {
  return `louver:policy-draft:${email}`;
}

export function readDraft(key: string): StoredDraft | null {
  try {
    const stored = parseJson(localStorage.getItem(key) ?? "null");
    if (!isJsonObject(stored) || typeof stored.text !== "string" || typeof stored.base !== "string") return null;
    return { text: stored.text, base: stored.base };
  } catch {
    return null;
  }
}

/** False when the browser's storage is off or full. */
export function writeDraft(key: string, draft: StoredDraft | null): boolean {
  try {
    if (draft) localStorage.setItem(key, stringifyJson(draft));
    else localStorage.removeItem(key);
    return true;
  } catch {
    return draft === null;
  }
}
