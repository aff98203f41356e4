import { type Grant, grantWithoutRows } from "../../policy/grant.ts";
import { LouverError } from "../../wire/errors.ts";
import { SAVED_VIEW_LIMITS } from "../../wire/saved-views.ts";
import type { ConsoleSection } from "../../wire/viewer.ts";
import type { Caller } from "../context.ts";
import { readsFieldsOf } from "./may-open.ts";
import { quotedValues } from "./sees-values.ts";
import type { ViewContent } from "./store.ts";

const SECTIONS_THAT_SHOW_ROLES: ConsoleSection[] = ["policy", "preview", "people"];

/** The roles that the caller knows of: those that they hold, or all where their console shows the others. */
export function shareRoles({ policy, principal, role }: Caller): string[] {
  const knowsAll = policy.roles.get(role)?.console.some((section) => SECTIONS_THAT_SHOW_ROLES.includes(section));
  return [...policy.roles.keys()].filter((name) => knowsAll || principal.roles.includes(name));
}

/** Tells the author now if nobody in the role could open the view. Each reader is checked again whenever they read. */
export function assertMayShare(context: Caller, own: Grant, view: ViewContent): void {
  const { model, shared_with: role, settings } = view;
  if (role === null) return;
  if (!shareRoles(context).includes(role)) {
    throw new LouverError("FORBIDDEN", `You can't share a view with the role "${role}".`);
  }
  const access = context.policy.accessTo(role, model);
  if (!access) throw cannotShare(`The ${role} role can't open this list.`);
  if (!readsFieldsOf(own, view, "author")) throw cannotShare("This view can no longer be opened.");
  if (!readsFieldsOf(grantWithoutRows(context.policy, access), view, "reader")) {
    const orSearches = settings.search?.trim() ? ", or that its search looks in" : "";
    throw cannotShare(
      `The ${role} role does not read in clear every field that this view filters or sorts on${orSearches}. Take that out, or keep the view to yourself.`,
    );
  }
  if (quotedValues(own, settings).length > SAVED_VIEW_LIMITS.values) {
    throw cannotShare(`A shared view's filters hold at most ${SAVED_VIEW_LIMITS.values} values.`);
  }
}

export function cannotShare(message: string): LouverError {
  return new LouverError("VALIDATION_ERROR", message, { fields: { shared_with: message } });
}
