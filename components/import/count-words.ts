import { type ImportCounts, MAX_IMPORT_BYTES } from "@/lib/wire/imports";

export const LIMIT_IN_WORDS = `${MAX_IMPORT_BYTES / 1024 ** 2} MB`;

export const KIND_LABELS: Record<keyof ImportCounts, string> = {
  refused: "Refused",
  changed: "Changed",
  created: "Created",
  unchanged: "Left alone",
};

/** `2 created, 1 changed, 7 left alone`. */
export function countsInWords(counts: ImportCounts): string {
  const kinds = (["created", "changed", "unchanged", "refused"] as const).filter((kind) => counts[kind] > 0);
  return kinds.map((kind) => `${counts[kind].toLocaleString("en-US")} ${KIND_LABELS[kind].toLowerCase()}`).join(", ");
}
