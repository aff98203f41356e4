import type { ViewKind } from "@/lib/views/access-modes";

/** The view that holds all that a role reads. */
export const WHOLE_VIEW: ViewKind = "load";

const PURPOSES: Record<ViewKind, string> = {
  load: "what it reads",
  create: "what it may give a new record",
  create_result: "what it gets back on create",
  update: "what it may change",
};

export function viewLabel(view: string): string {
  return `${view}: ${Object.entries(PURPOSES).find(([kind]) => kind === view)?.[1] ?? "a named view"}`;
}
