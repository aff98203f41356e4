// The policy's decisions in words. They come from the record alone, so they stay true after the policy has changed.
import { valueText } from "@/components/values/format";
import { getOwn } from "@/lib/views/json";
import { labelFor } from "@/lib/views/labels";
import type { AuditRecord } from "@/lib/wire/audit";
import type { ErrorCode } from "@/lib/wire/errors";
import { type AppliedRule, parseRule, ruleInWords } from "./applied-rule";

export interface Decision {
  topic: string;
  words: string;
  /** The deciding rule's path in the policy file. */
  path?: string;
}

const REFUSALS: Partial<Record<ErrorCode, string>> = {
  MODEL_NOT_ALLOWED: "No rule let the role reach this model.",
  FIELD_NOT_ALLOWED: "The request used a field in a way that the role could not.",
  RELATION_NOT_ALLOWED: "The request followed a relation that the role could not.",
  TENANT_SCOPE_REQUIRED: "A rule needed a value that this person's account lacked.",
  QUERY_BUDGET_EXCEEDED: "The request went beyond the role's budget.",
};

export function decisionsOf(record: AuditRecord): Decision[] {
  const rules = record.policies_applied.map((path) => parseRule(path, record));
  const refusal = record.error && REFUSALS[record.error.code];
  return [
    ...rules.flatMap((rule, at) => ruleDecision(record, rule, at === 0) ?? []),
    ...record.fields_redacted.map((field) => protectedField(field, rules)),
    ...approvalDecisions(record),
    ...(refusal ? [{ topic: "Refusal", words: refusal }] : []),
  ];
}

function ruleDecision(record: AuditRecord, rule: AppliedRule, isFirst: boolean): Decision | undefined {
  const { path, name } = rule;
  const by = ruleInWords(rule);
  switch (rule.kind) {
    case "reach": {
      // The grant on the record's own model is noted before those on the models that it includes.
      const isOwn = isFirst && record.model !== null;
      const reached = isOwn ? record.model : rule.model === "*" ? "a further model" : rule.model;
      return { topic: "Reach", words: `The role could reach ${reached}, by ${by}.`, path };
    }
    case "scoping": {
      const value = getOwn(record.scopes_injected, name);
      const test = value === undefined ? "matched the scope" : `was ${valueText(value)}`;
      return { topic: "Scope", words: `Rows were limited to those whose ${labelFor(name)} ${test}.`, path };
    }
    case "row_policies":
      // The record does not say whether the policy narrowed the rows or was a bypass.
      return { topic: "Row policy", words: `“${name}” took part in deciding which rows were within reach.`, path };
    case "write_policy":
      return { topic: "Write", words: writeInWords(record, rule), path };
    case "write_policy.auto_set":
      return { topic: "Filled in", words: `${labelFor(name)} was Louver's to fill in, and not the person's.`, path };
    case "views":
      return { topic: "View", words: `The request named no view, and got the role's default ${name} view.`, path };
    case "fields":
      return record.tool_name === "reveal" ? { topic: "Reveal", words: revealInWords(record, rule), path } : undefined;
    default:
      return { topic: "Rule", words: "This rule took part.", path };
  }
}

function writeInWords({ action, error, inputs }: AuditRecord, rule: AppliedRule): string {
  const write = `${rule.name} these records`;
  if (rule.role === undefined) return `No rule let the role ${write}.`;
  // The rule may allow a write that the table or the database account does not, which the error then says.
  if (error?.code === "WRITE_DISABLED") return `The role could not ${write}.`;
  if (action === "approval_request" || inputs.approved_by !== undefined) {
    return `The role could ${write}${action === "approval_request" ? " only with approval" : ""}, by ${ruleInWords(rule)}.`;
  }
  return error
    ? `The role was not barred from asking to ${write}. The request stopped for another reason.`
    : `The role could ${write}, by ${ruleInWords(rule)}.`;
}

function revealInWords({ action, success, inputs }: AuditRecord, rule: AppliedRule): string {
  const field = typeof inputs.field === "string" ? labelFor(inputs.field) : "the field";
  if (!success) return `The role could ask to reveal ${field}. The request stopped for another reason.`;
  const isDirect = action === "reveal" && inputs.approval_id === undefined;
  return `The role could reveal ${field}${isDirect ? "" : " only with approval"}. It was protected by ${ruleInWords(rule)}.`;
}

/** A rule that names the field decides it. Failing that, one for every field does, or the policy's default. */
function protectedField(field: string, rules: AppliedRule[]): Decision {
  const onFields = rules.filter(({ kind }) => kind === "fields");
  const general = onFields.filter(({ name }) => name === "*");
  const rule = onFields.find(({ name }) => name === field) ?? (general.length === 1 ? general[0] : undefined);
  const by = rule ? `, by ${ruleInWords(rule)}` : "";
  return { topic: "Field", words: `${labelFor(field)} was not given in clear${by}.`, path: rule?.path };
}

function approvalDecisions({ action, success, inputs }: AuditRecord): Decision[] {
  if (!success) return [];
  const words = [
    action === "approval_request" && "Nothing took effect yet: the request was left for someone else to decide.",
    typeof inputs.approved_by === "string" && `It took effect once ${inputs.approved_by} approved it.`,
    action === "reveal" && inputs.approval_id !== undefined && "It used up an approval that was given earlier.",
  ];
  return words.filter((sentence) => sentence !== false).map((sentence) => ({ topic: "Approval", words: sentence }));
}
