import { createHmac } from "node:crypto";
import type { Cell, CellRow } from "../../db/database.ts";
import type { Keyring } from "../../policy/keyring.ts";

/** Every column but `seq`, which the database assigns and a seal vouches for. The list is part of the stored format. */
const SIGNED_COLUMNS =
  `id timestamp request_id trace_id tenant_id user_id roles active_role tool_name model action success
  row_count execution_time_ms record_keys reason inputs policy_version policies_applied scopes_injected fields_redacted
  fields_queried fields_read related_keys changed_fields error before_snapshot after_snapshot vault seal_seen`.split(
    /\s+/,
  );
const ID_MARK_LENGTH = 11;

/** Signs records, seals and prunes under a key that is derived from the secret, and so is not in the database. */
export class Signer {
  private readonly key: Buffer;

  constructor(keyring: Keyring) {
    this.key = keyring.derive("audit-integrity");
  }

  sign(purpose: "id" | "record" | "seal" | "prune", text: string): string {
    return createHmac("sha256", this.key).update(`${purpose}\n${text}`).digest("base64url");
  }

  /** It starts with a mark of the id alone, which tells an edited record from one that Louver never wrote. */
  signRecord(row: CellRow): string {
    return `${this.markOf(row)}${this.contentSignature(row)}`;
  }

  /** `row.timestamp` must be ISO text. */
  faultIn(row: CellRow): "edited" | "inserted" | undefined {
    const signature = String(row.signature);
    if (signature.slice(ID_MARK_LENGTH) === this.contentSignature(row)) return undefined;
    return signature.startsWith(this.markOf(row)) ? "edited" : "inserted";
  }

  private markOf({ id }: CellRow): string {
    return this.sign("id", String(id)).slice(0, ID_MARK_LENGTH);
  }

  private contentSignature(row: CellRow): string {
    let text = "";
    for (const column of SIGNED_COLUMNS) text += cellText(column, row[column] ?? null);
    return this.sign("record", text);
  }
}

/** The same for a cell as it was sent and as either engine gives it back. Its length keeps neighbours apart. */
function cellText(column: string, cell: Cell): string {
  if (cell === null) return "-";
  if (cell instanceof Uint8Array) return "?";
  const text = String(column === "execution_time_ms" || typeof cell === "boolean" ? Number(cell) : cell);
  return `${text.length}:${text}`;
}
