/** A row with no readable name is labelled by its key, which then need not be shown again beside it. */
export function saysKey(label: string, keyText: string | null): boolean {
  return label === keyText || label === `#${keyText}`;
}
