import { scanEntries } from "../../../audit/scan-entries.ts";
import type { AuditFilter } from "../../../audit/select-entries.ts";
import type { StoreRecord } from "../../../audit/stores/audit-store.ts";
import type { Policy } from "../../../policy/policy.ts";
import type { AuditRecord } from "../../../wire/audit.ts";
import { LouverError } from "../../../wire/errors.ts";
import { createContext, type Services } from "../../context.ts";
import type { ExportFile } from "../../exports/export-file.ts";
import { newEntry, storeEntry } from "../../record-event.ts";
import { openKey, storedForms } from "../../record-key.ts";
import { parseRequest } from "../../requests.ts";
import { toLouverError } from "../../safe-errors.ts";
import { type AskedFilter, filtersForLog } from "../find-entries.ts";
import { protectCopy } from "../stores/protect-copy.ts";
import { auditExportRequest, auditFile, EXPORT } from "./audit-file.ts";

const NOBODY = { user_id: "", email: "", tenant_id: null, roles: [], metadata: {} };

/** The copy of whoever runs a command on the server: every tenant's records, with no protected value in clear. */
export async function exportAuditForOperator(services: Services, input: unknown): Promise<ExportFile> {
  const context = createContext(services, NOBODY);
  const { policy, requestId } = context;
  const { format, ...query } = parseRequest(auditExportRequest, input);
  const scan = await scanEntries(services, wholeLogFilter(services, policy, query), {});
  const inputs = { ...filtersForLog(context, query), format, via: "command" };
  const start = newEntry({ ...EXPORT, requestId, inputs }, policy.version);
  await storeEntry(services, start);
  return auditFile(services, {
    start,
    format,
    scan,
    show: (entries) => entries.map((entry) => withoutVault(protectCopy(services.keyring, policy, entry))),
    explain: (thrown) => toLouverError(context, thrown),
  });
}

function withoutVault({ vault, ...record }: StoreRecord): AuditRecord {
  return { ...record, withheld: vault === null ? [] : ["protected_values"] };
}

function wholeLogFilter({ keyring }: Services, policy: Policy, query: AskedFilter): AuditFilter | undefined {
  const { record_key, ...filter } = query;
  if (record_key === undefined) return filter;
  const { model: name, ...others } = filter;
  const model = name === undefined ? undefined : policy.models.get(name);
  if (!model) throw new LouverError("BAD_REQUEST", "Give the model to which this record key belongs.");
  const plain = openKey(keyring, model, record_key);
  if (plain === undefined) return undefined;
  const askable = Object.fromEntries(
    [...policy.models].map(([name, { fieldSettings }]) => [name, [...fieldSettings.keys()]]),
  );
  return { ...others, record: { model: model.name, keys: storedForms(keyring, model, plain), askable } };
}
