import type { FieldDecision, PolicyField } from "@/lib/wire/policy";
import { beyondRule } from "../beyond-rule";
import { ACTION_LOOKS, type Entry, type GridEntry } from "./grid-entry";

export function modesEntry({ name, modes, modes_rule }: PolicyField): GridEntry | undefined {
  const text = modes.map((mode) => mode.replaceAll("_", " ")).join(", ");
  return (
    modes_rule && { id: `modes:${name}`, role: null, text, look: "rule", notes: [], more: [], decision: modes_rule }
  );
}

export function fieldEntry(field: FieldDecision): Entry {
  const base = { id: `field:${field.field}`, decision: field };
  if (field.action === "deny" && !field.has_parts) return { ...base, text: ACTION_LOOKS.deny.word, look: "deny" };
  const { load, create_result, create, update } = field.views;
  // An access mode can keep a field out of every read, whatever its action. "Visible" would then mislead.
  const isRead = load || create_result;
  const facts: [applies: boolean, note: string | undefined, sentence: string | undefined][] = [
    [!isRead, undefined, "Its access mode keeps it out of every read."],
    [!load && create_result, "shown once", "It is shown only once, when the record is created."],
    [field.has_parts, "parts differ", "Parts of it have rules of their own."],
    [field.mask_pattern !== undefined, field.mask_pattern, `The mask is ${field.mask_pattern}.`],
    [field.reveal === "allow", "can reveal", "The role can reveal one record's value, with a reason."],
    [field.reveal === "require_approval", "reveal with approval", "The role can ask to reveal one record's value."],
    [field.lookup, "exact lookup", "A record can be found by its exact value."],
    [update, "writable", "The role can change it."],
    [!update && create, "set on create", "The role can set it when creating a record."],
    [!update, undefined, beyondRule(field.unwritable.update, field.why)],
    [field.required && (create || update), "required", "It can't be left empty."],
  ];
  const applying = facts.filter(([applies]) => applies);
  return {
    ...base,
    text: isRead ? ACTION_LOOKS[field.action].word : "Never read",
    look: isRead ? field.action : "off",
    notes: applying.flatMap(([, note]) => note ?? []),
    more: applying.flatMap(([, , sentence]) => sentence ?? []),
  };
}
