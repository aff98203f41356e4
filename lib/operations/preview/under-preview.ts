// What an operation asks in place of `context.principal` and `context.role`, so that it holds in a preview too.
import { LouverError } from "../../wire/errors.ts";
import type { ConsoleSection } from "../../wire/viewer.ts";
import type { RunContext } from "../context.ts";

/** The caller's sections. In a preview, those that both roles have. */
export function sectionsOf({ policy, role, previewing }: RunContext): ConsoleSection[] {
  const of = (name: string): ConsoleSection[] => policy.roles.get(name)?.console ?? [];
  return of(role).filter((section) => of(previewing?.role ?? role).includes(section));
}

/** The tenant that the caller is held to. A previewer who has one can preview only within it. */
export function tenantOf({ principal, previewing }: RunContext): string | null {
  return principal.tenant_id ?? previewing?.principal.tenant_id ?? null;
}

export function assertNotPreviewing({ previewing }: RunContext): void {
  if (previewing) throw new LouverError("WRITE_DISABLED", "A preview is read-only.");
}

export function previewerOf(context: RunContext): RunContext {
  return { ...context, previewing: undefined };
}
