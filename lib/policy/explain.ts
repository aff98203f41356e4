import { type AccessMode, appearsIn } from "../views/access-modes.ts";
import type { FieldAction } from "../views/field.ts";
import { WILDCARD } from "./document.ts";
import type { Found } from "./layers.ts";

export const ACTION_WORDS: Record<FieldAction, string> = {
  allow: "reads this field in clear",
  mask: "gets this field masked",
  hash: "gets this field hashed",
  redact: "gets this field redacted",
  deny: "can't see this field",
};

/** Names a deciding entry in words, such as `its rule for every field` or `the rule for this model that it inherits from support`. */
export function ruleInWords(role: string, found: Found<unknown>, subject: "field" | "relation" | "model"): string {
  const [, , , modelKey, , itemKey] = found.path;
  const model = modelKey === WILDCARD ? "every model" : "this model";
  const item = `${itemKey === WILDCARD ? "every" : "this"} ${subject}${modelKey === WILDCARD ? " of every model" : ""}`;
  const topic = subject === "model" ? model : item;
  return found.role === role ? `its rule for ${topic}` : `the rule for ${topic} that it inherits from ${found.role}`;
}

/** Why access modes keep a field out of a write. */
export function barOfModes(modes: AccessMode[]): string {
  const state = appearsIn("create", modes) ? "set once, when the record is created" : "read-only";
  return `This field is ${state}, by its access modes, which hold for every role.`;
}
