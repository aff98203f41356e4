import type { PolicyVerb } from "../../../wire/policy-search.ts";

const VERB_WORDS: [PolicyVerb, string][] = [
  ["lookup", "looks? ?up(?: by)?"],
  ["read", "reads?|sees?|views?|gets?|opens?|access(?:es)?(?: to)?"],
  ["create", "creates?|adds?|inserts?"],
  ["update", "changes?|updates?|edits?|writes?(?: to)?|modify|modifies|sets?"],
  ["delete", "deletes?|removes?"],
  ["reveal", "reveals?|unmasks?"],
];

const ASKING = /^(?:who|(?:which|what) roles?)(?: (?:can|may|could|has|have|(?:is|are) (?:allowed|able) to))? /i;

/** Text that is no question is a name, since a column may well be called `update` or `view count`. */
export function parseQuestion(question: string): { verb: PolicyVerb; subject: string } {
  const text = question
    .replace(/\s+/g, " ")
    .trim()
    .replace(/ ?[?!.]+$/, "");
  const asking = ASKING.exec(text);
  const rest = text.slice(asking?.[0].length);
  for (const [verb, words] of asking ? VERB_WORDS : []) {
    const found = new RegExp(`^(?:${words})(?: (?:(?:the|an?) )?|$)`, "i").exec(rest);
    if (found) return { verb, subject: unquoted(rest.slice(found[0].length)) };
  }
  return { verb: "read", subject: unquoted(rest) };
}

export function questionFor(verb: PolicyVerb, name: string): string {
  return `who can ${verb === "lookup" ? "look up" : verb === "update" ? "change" : verb} ${name}?`;
}

function unquoted(text: string): string {
  return text
    .replace(/[`"“”]/g, "")
    .replace(/^['‘](.*)['’]$/, "$1")
    .trim();
}
