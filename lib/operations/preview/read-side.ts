import { WHOLE_VIEW } from "../../policy/named-views/named-view.ts";
import type { ModelAccess } from "../../policy/policy.ts";
import { describePolicyValue } from "../../policy/policy-value.ts";
import type { JsonObject } from "../../views/json.ts";
import type { Exclusion, Reach } from "../../wire/comparison.ts";
import { LouverError } from "../../wire/errors.ts";
import { getRecord } from "../get-record.ts";
import { findGrant, type Grant } from "../grant.ts";
import { keyForCaller, openKey } from "../record-key.ts";
import type { PreviewContext } from "./describe-subject.ts";
import { rulesExcluding } from "./explain-exclusion.ts";

export interface SideReading {
  reach: Reach;
  /** The side's own rights. Absent when it can't see the record. */
  access?: ModelAccess;
  /** The record under the preview's grant. */
  shown?: { grant: Grant; values: JsonObject };
}

/** Reads, as one side would, a record that the previewer has just read under `key`. */
export async function readSide(context: PreviewContext, model: string, key: string): Promise<SideReading> {
  const { role } = context.previewing;
  const access = context.policy.accessTo(role, model);
  if (!access) {
    const line = context.policy.roles.get(role)?.rule.line ?? null;
    return excluded([{ kind: "model", sentence: `The ${role} role does not reach the ${model} model.`, line }]);
  }
  const grant = findGrant(context, model);
  const theirKey = grant ? keyUnder(context, grant, key) : key;
  try {
    const { values } = await getRecord(context, { model, key: theirKey, view: WHOLE_VIEW });
    return { reach: { kind: "visible" }, access, shown: grant && { grant, values } };
  } catch (error) {
    if (!(error instanceof LouverError)) throw error;
    if (error.code === "NOT_FOUND") return excluded(await rulesExcluding(context, model, key));
    if (error.code === "TENANT_SCOPE_REQUIRED") return excluded([byMissingValue(access, error)]);
    if (error.code === "FORBIDDEN") return { reach: { kind: "unknown", message: error.message }, access };
    throw error;
  }
}

/** A side that does not read the key in clear takes it only sealed. */
function keyUnder({ services: { keyring } }: PreviewContext, grant: Grant, key: string): string {
  const plain = openKey(keyring, grant.model, key);
  return plain === undefined ? key : keyForCaller(keyring, grant, plain);
}

function byMissingValue({ scopes }: ModelAccess, { message, details }: LouverError): Exclusion {
  const scope = scopes.find(({ value }) => describePolicyValue(value) === details.needs);
  return { kind: "missing_value", sentence: message, line: scope?.rule.line ?? null };
}

function excluded(by: Exclusion[]): SideReading {
  return { reach: { kind: "excluded", by } };
}
