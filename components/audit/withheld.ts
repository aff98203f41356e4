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

const LOST = "protected_values";

export function withheldInWords(parts: string[]): string {
  const named = parts.filter((part) => part !== LOST).map((part) => PARTS.get(part) ?? part.replaceAll("_", " "));
  const sentences = [
    named.length > 0 && `They could tell of rows or fields that your role may not read: ${LIST.format(named)}.`,
    parts.includes(LOST) && "Its protected values can't be decrypted with this project's present secret.",
  ];
  return sentences.filter(Boolean).join(" ");
}
