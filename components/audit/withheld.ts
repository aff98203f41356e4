const PARTS = new Map([
  ["before_snapshot", "the values before"],
  ["after_snapshot", "the values after"],
  ["changed_fields", "which fields changed"],
  ["record_keys", "which records it touched"],
  ["row_count", "the number of rows"],
  ["inputs", "the inputs"],
  ["reason", "the reason"],
  ["error", "the error's details"],
  ["scopes_injected", "the scope's values"],
  ["fields_redacted", "which fields were protected"],
  ["policies_applied", "the rules applied"],
]);

const LIST = new Intl.ListFormat("en", { type: "conjunction" });

export function withheldInWords(parts: string[]): string {
  const named = LIST.format(parts.map((part) => PARTS.get(part) ?? part.replaceAll("_", " ")));
  return `You don't see ${named}. They are in the log, but would tell of rows or fields that your role may not read.`;
}
