// What a role's "*" entry under `models` would grant if the database gained a table.
import { mergeByName } from "../conditions/row-policies.ts";
import { decideExport, decideWrite } from "../decide-model.ts";
import type { ModelRule } from "../document.ts";
import { Layers } from "../layers.ts";
import type { Model, ModelAccess, Role } from "../policy.ts";
import { diffExport } from "./diff-export.ts";
import { diffFutureColumn, NEW_COLUMN, UNNAMED } from "./diff-future-column.ts";
import { diffWrites } from "./diff-writes.ts";
import { type Finding, gainIf, type Side, type Version } from "./finding.ts";

const SUBJECT = "any table added later";

const NEW_MODEL: Model = {
  name: UNNAMED,
  label: SUBJECT,
  description: undefined,
  table: {
    schema: null,
    name: UNNAMED,
    kind: "table",
    columns: [NEW_COLUMN],
    primaryKey: [],
    foreignKeys: [],
    constraints: [],
    privileges: { delete: true },
    comment: null,
  },
  columns: new Map(),
  keyColumns: [],
  labelFields: undefined,
  fieldSettings: new Map(),
  relations: new Map(),
  readOnlyReason: undefined,
  code: {},
};

interface FutureSide extends Side {
  layers: Layers<ModelRule>;
}

export function diffFutureTable(role: string, before: Version, after: Version): Finding[] {
  const [was, now] = [before, after].map((version) => sideOf(version, version.policy.roles.get(role)));
  if (!now) return was ? [{ kind: "future", direction: "loss", words: `no longer reaches ${SUBJECT}` }] : [];
  const arrival: Finding = { kind: "future", direction: "gain", words: `now reaches ${SUBJECT}` };
  const findings = [
    ...(was ? diffRowRules(was, now) : [arrival]),
    ...diffFutureColumn(was, now, `any column of ${SUBJECT}`),
    ...diffWrites(was?.access, now.access),
    ...diffExport(was?.access, now.access),
  ];
  return findings.map(({ direction, words }) => ({
    kind: "future",
    direction,
    words: words.replace(UNNAMED, SUBJECT),
  }));
}

function sideOf(version: Version, role: Role | undefined): FutureSide | undefined {
  const layers = role && Layers.forModel(version.file, role.name, UNNAMED);
  const rule = layers?.top()?.rule;
  if (!role || !layers || !rule || layers.get("allowed")?.value === false) return undefined;
  const access: ModelAccess = {
    role,
    model: NEW_MODEL,
    rule,
    fields: new Map(),
    scopes: [],
    rowPolicies: [],
    autoSet: [],
    writes: {
      create: decideWrite("create", layers, role, NEW_MODEL),
      update: decideWrite("update", layers, role, NEW_MODEL),
      delete: decideWrite("delete", layers, role, NEW_MODEL),
    },
    exports: decideExport(layers, role),
    maxAffectedRows: 1,
    requireReason: layers.within("write_policy").get("require_reason")?.value ?? false,
  };
  return { ...version, access, layers };
}

/** With no columns to check them against, rules are compared as written: only adding a limit is sure to be no gain. */
function diffRowRules(before: FutureSide, after: FutureSide): Finding[] {
  const [was, now] = [rowRulesOf(before), rowRulesOf(after)];
  const lacks = (rules: string[], others: string[]): boolean => others.some((rule) => !rules.includes(rule));
  const mayExceed = (one: typeof was, other: typeof was): boolean =>
    lacks(one.scopes, other.scopes) ||
    (other.limits.length > 0 && (lacks(one.limits, other.limits) || lacks(other.bypasses, one.bypasses)));
  const isGain = mayExceed(now, was);
  if (!isGain && !mayExceed(was, now)) return [];
  return [{ kind: "future", direction: gainIf(isGain), words: `may ${isGain ? "gain" : "lose"} rows of ${SUBJECT}` }];
}

function rowRulesOf({ layers }: FutureSide): Record<"scopes" | "limits" | "bypasses", string[]> {
  const scopes = layers.within("scoping").each();
  const policies = mergeByName(layers);
  const conditions = (areBypasses: boolean): string[] =>
    policies.flatMap(({ condition, bypass = false }) => (condition && bypass === areBypasses ? [condition] : []));
  return {
    scopes: scopes.flatMap(([name, { value }]) => (value === null ? [] : [JSON.stringify([name, value])])),
    limits: conditions(false),
    bypasses: conditions(true),
  };
}
