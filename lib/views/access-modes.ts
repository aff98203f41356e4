export const ACCESS_MODES = [
  "read_and_write",
  "read_only",
  "write_only",
  "read_only_on_creation",
  "write_only_on_creation",
  "hidden",
] as const;
export type AccessMode = (typeof ACCESS_MODES)[number];

export const VIEW_KINDS = ["create", "create_result", "update", "load"] as const;
export type ViewKind = (typeof VIEW_KINDS)[number];

/** The modes that put a field in each view. */
export const VIEW_MODES = {
  create: ["read_and_write", "write_only", "write_only_on_creation"],
  create_result: ["read_and_write", "read_only", "read_only_on_creation"],
  update: ["read_and_write", "write_only"],
  load: ["read_and_write", "read_only"],
} as const satisfies Record<ViewKind, readonly AccessMode[]>;

/** Several modes combine as a union. */
export function appearsIn(view: ViewKind, modes: readonly AccessMode[]): boolean {
  return VIEW_MODES[view].some((mode) => modes.includes(mode));
}
