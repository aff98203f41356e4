const ACRONYMS = new Set(["id", "url", "uuid", "api", "ssn", "sku", "ip", "vat", "iban", "json", "html", "utc", "ltv"]);

/** The words of a name in any of the usual spellings: `BillingPostalCode`, `billing_postal_code`. */
export function wordsOf(name: string): string[] {
  return name
    .replace(/([\p{Ll}\d])(\p{Lu})/gu, "$1 $2")
    .replace(/(\p{Lu}+)(\p{Lu}\p{Ll}{2})/gu, "$1 $2")
    .split(/[\s_-]+/)
    .filter((word) => word !== "")
    .map((word) => word.toLowerCase());
}

/** `billing_postal_code` becomes "Billing postal code". */
export function labelFor(name: string): string {
  const label = wordsOf(name)
    .map((word) => (ACRONYMS.has(word) ? word.toUpperCase() : word))
    .join(" ");
  return label === "" ? name : label.charAt(0).toUpperCase() + label.slice(1);
}

/** A reference is shown by name, so "Customer ID" becomes "Customer". */
export function referenceLabel(label: string): string {
  return label.replace(/ ID$/, "");
}

/** `1 row`, `1,200 rows`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}
