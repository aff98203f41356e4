import type { SavedView } from "../../wire/saved-views.ts";
import type { RunContext } from "../context.ts";
import { findGrant } from "../grant.ts";
import { readsFieldsOf, settingsFor } from "./may-open.ts";
import { seesValuesOf } from "./sees-values.ts";
import type { ViewContent } from "./store.ts";

type View = ViewContent & { id: string };

/** One that its author may no longer open keeps its name, so that they can replace or delete it. */
export function showOwnView(context: RunContext, view: View): SavedView {
  const grant = findGrant(context, view.model);
  const mayOpen = grant && readsFieldsOf(grant, view, "author");
  return { ...headOf(view), is_own: true, settings: mayOpen ? settingsFor(context, grant, view.settings) : null };
}

/** Nothing at all for a reader who may not see the whole of it: its name alone may tell what it filters on. */
export async function showSharedView(context: RunContext, view: View): Promise<SavedView | undefined> {
  const grant = findGrant(context, view.model);
  if (!grant || !readsFieldsOf(grant, view, "reader")) return undefined;
  if (!(await authorStands(context, view)) || !(await seesValuesOf(context, grant, view))) return undefined;
  return { ...headOf(view), is_own: false, settings: settingsFor(context, grant, view.settings) };
}

/** A view that its author can no longer reach is one that nobody could take back. */
async function authorStands({ services, principal, policy }: RunContext, { author }: View): Promise<boolean> {
  if (!policy.roles.has(author.role)) return false;
  if (!services.findPrincipal) return true;
  const present = await services.findPrincipal(author.email);
  return present?.tenant_id === principal.tenant_id && present.roles.includes(author.role);
}

function headOf({ id, model, name, author, shared_with }: View): Omit<SavedView, "is_own" | "settings"> {
  return { id, model, name, owner: author.email, shared_with };
}
