import type { FieldAccess, ModelAccess, Policy, Rule } from "../../../policy/policy.ts";
import type { FieldAction } from "../../../views/field.ts";
import type { FieldDecision } from "../../../wire/policy.ts";
import type { PolicyVerb } from "../../../wire/policy-search.ts";
import { fieldName, namedPaths } from "../field-path.ts";
import { fieldDecision } from "../role-access.ts";
import { type Finding, writeFinding } from "./record-finding.ts";

export interface AskedField {
  policy: Policy;
  access: ModelAccess;
  field: FieldAccess;
  path: string[];
}

const HOW: Record<FieldAction, string> = {
  allow: "In clear",
  mask: "Masked",
  hash: "Hashed",
  redact: "Redacted",
  deny: "Denied",
};

export function fieldFinding(asked: AskedField, verb: PolicyVerb): Finding {
  const decision = fieldDecision(asked.field, asked.path);
  if (verb === "create" || verb === "update") return fieldWriteFinding(asked, decision, verb);
  const read = readFinding(asked, decision);
  // A value in clear needs no revealing, and one that is denied allows none.
  if (verb === "read" || read.verdict !== "limited") return read;
  if (verb === "reveal" && decision.has_parts && partsInside(asked).some(({ reveal }) => reveal)) return read;
  const ability = verb === "reveal" ? decision.reveal : decision.lookup;
  if (ability === "require_approval") return { ...read, how: "With approval" };
  if (ability) return { ...read, verdict: "yes", how: "Allowed" };
  return {
    ...read,
    verdict: "no",
    how: "No",
    why: `${read.why} No rule lets it ${verb === "reveal" ? "reveal the value" : "look the value up"}.`,
  };
}

function readFinding(asked: AskedField, decision: FieldDecision): Finding {
  const { action, views, has_parts, why, path, line } = decision;
  const base = { why, path, line, entry: entryOf(asked), notes: readNotes(asked, decision) };
  if (action === "deny" && !has_parts) return { ...base, verdict: "no", how: HOW.deny };
  if (!views.load) {
    const { modesRule } = asked.field.settings;
    const byMode = { ...base, ...(modesRule && { ...modesRule, entry: `modes:${asked.field.name}` }) };
    return views.create_result
      ? { ...byMode, verdict: "limited", how: "Shown once", why: "It is shown only once, when the record is created." }
      : { ...byMode, verdict: "no", how: "Never read", why: "Its access mode keeps it out of every read." };
  }
  if (has_parts) return { ...base, verdict: "limited", how: "In part" };
  return { ...base, verdict: action === "allow" ? "yes" : "limited", how: HOW[action] };
}

function readNotes(asked: AskedField, decision: FieldDecision): string[] {
  const { mask_pattern, reveal, lookup, has_parts } = decision;
  const notes = [
    mask_pattern !== undefined && `The mask is ${mask_pattern}.`,
    reveal === "allow" && "Can reveal it, with a reason.",
    reveal === "require_approval" && "Can reveal it, with approval.",
    lookup && "Can look a record up by its exact value.",
    ...(has_parts ? partNotes(asked) : []),
    ...computedNotes(asked, decision),
  ];
  return notes.filter((note) => note !== false);
}

function partsInside({ field, path }: AskedField): FieldDecision[] {
  return (field.parts?.named ?? [])
    .filter((named) => named.length > path.length && overlaps(named, path))
    .map((named) => fieldDecision(field, [...path, ...named.slice(path.length)]));
}

function partNotes(asked: AskedField): string[] {
  const notes = partsInside(asked).map(
    ({ field, action, reveal }) => `${field}: ${HOW[action].toLowerCase()}${reveal ? ", and can be revealed" : ""}.`,
  );
  return notes.length > 0 ? notes : ["An access mode keeps a part of it out of reads."];
}

/** A computed field tells something of the columns that it reads. */
function computedNotes({ access, field }: AskedField, { action }: FieldDecision): string[] {
  if (action === "allow" && field.views.load) return [];
  return [...access.fields.values()]
    .filter((other) => other.action === "allow" && other.views.load)
    .filter(({ settings }) => settings.computed?.reads.includes(field.column))
    .map(({ name }) => `Reads ${name}, which is computed from it.`);
}

function fieldWriteFinding(asked: AskedField, decision: FieldDecision, write: "create" | "update"): Finding {
  const { policy, access, field } = asked;
  const permitted = writeFinding(access, write);
  const bar = decision.unwritable[write];
  if (permitted.verdict === "no") return permitted;
  if (bar !== undefined) {
    const rule = policy.reasons.barringRule(access, field, write);
    const { path, line } = rule ?? decision;
    return { path, line, why: bar, entry: entryOfBar(asked, rule), verdict: "no", how: "No", notes: [] };
  }
  if (decision.has_parts) {
    const notes = [...permitted.notes, "Its parts have rules of their own."];
    return { ...permitted, verdict: "limited", how: permitted.verdict === "yes" ? "In part" : permitted.how, notes };
  }
  const isBlind = decision.action !== "allow" || !decision.views.load;
  return { ...permitted, notes: [...permitted.notes, ...(isBlind ? ["Can't read it in clear."] : [])] };
}

/** The grid has a row for each named path, and the longest one that leads here decides. */
function entryOf({ policy, access, field, path }: AskedField): string {
  const [nearest] = namedPaths(policy, access.model)
    .filter((named) => named.field === field.name && named.path.length <= path.length && overlaps(named.path, path))
    .sort((left, right) => right.path.length - left.path.length);
  return `field:${nearest ? fieldName(nearest) : field.name}`;
}

function entryOfBar(asked: AskedField, bar: Rule | undefined): string {
  const { policy, access, field } = asked;
  if (!bar) return entryOf(asked);
  if (access.scopes.some(({ rule }) => rule === bar)) return `scope:${field.name}`;
  if (access.autoSet.some(({ rule }) => rule === bar)) return `auto_set:${field.name}`;
  return policy.reasons.writeLimits(access).find(({ rule }) => rule === bar)?.kind ?? `modes:${field.name}`;
}

function overlaps(named: string[], path: string[]): boolean {
  return named.every((step, at) => at >= path.length || step === "*" || step === path[at]);
}
