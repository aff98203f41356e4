// Sealed, since a record's number would tell one tenant how busy the others are.
import type { AuditPosition } from "../../audit/audit-row.ts";
import type { Keyring } from "../../policy/keyring.ts";
import { LouverError } from "../../wire/errors.ts";
import { padded } from "../cell-text.ts";

/** The id breaks a tie between the records of two stores. */
type Place = AuditPosition & { id?: string };

export function sealCursor(keyring: Keyring, filter: object, { timestamp, seq, id = "" }: Place): string {
  return keyring.seal("cursor", bindingOf(filter), padded(`${timestamp} ${seq} ${id}`));
}

export function openCursor(keyring: Keyring, filter: object, cursor: string): Required<Place> {
  const [timestamp, seq, id = ""] = keyring.open("cursor", bindingOf(filter), cursor)?.split(" ") ?? [];
  if (timestamp && seq) return { timestamp, seq, id };
  const message = "This cursor does not belong to these filters. Start again from the first page.";
  throw new LouverError("BAD_REQUEST", message, { path: "cursor" });
}

function bindingOf(filter: object): string {
  return JSON.stringify({ audit: filter });
}
