import type { AuditFilter } from "../../audit/select-entries.ts";
import { Selection } from "../../db/statements/selection.ts";
import { keyCellsOf } from "../../db/statements/write-rows.ts";
import type { RunContext } from "../context.ts";
import { findGrant } from "../grant.ts";
import { rowByKey } from "../read/find-row.ts";
import { plainKey, storedForms } from "../record-key.ts";
import { storeFor } from "../record-operation.ts";

/** Undefined unless the row is within the reader's reach. */
export async function narrowToRecord(
  context: RunContext,
  { model = "", ...filter }: AuditFilter,
  key: string,
): Promise<AuditFilter | undefined> {
  const grant = findGrant(context, model);
  if (!grant) return undefined;
  const selection = new Selection().whole(grant.model.keyColumns);
  const row = await rowByKey({ context, grant, store: storeFor(context, grant) }, key, { selection });
  const plain = row && plainKey(grant.model, keyCellsOf(grant.model, row));
  if (!plain) return undefined;
  const keys = storedForms(context.services.keyring, grant.model, plain);
  return { ...filter, record: { model, keys, askable: { [model]: [] } } };
}
