import { toApiError } from "@/components/api/api-error";
import { apiFetch } from "@/components/api/api-fetch";
import { toast } from "@/components/ui/toast";
import type { SubjectChoice } from "@/lib/wire/preview";
import { confirmLeave, leaveUnasked } from "./leave-guard";

/** Stays on the page but drops its query, which may name fields or rows that the new role can't see. */
export function switchRole(role: string): Promise<void> {
  return changeSession("/api/auth/role", { role }, location.pathname);
}

export function signOut(): Promise<void> {
  return changeSession("/api/auth/sign-out", {}, "/login");
}

export function startViewAs(choice: SubjectChoice): Promise<void> {
  return changeSession("/api/auth/view-as", choice, "/");
}

export function leaveViewAs(): Promise<void> {
  return changeSession("/api/auth/view-as/leave", {}, location.pathname);
}

const PREVIEW_CHANNEL = "louver-view-as";

/** Tells the other tabs which preview is on, and reloads this one when another tab tells of a change. Returns the undo. */
export function followViewAs(id: string | undefined): () => void {
  const channel = new BroadcastChannel(PREVIEW_CHANNEL);
  channel.onmessage = ({ data }) => data !== (id ?? null) && location.reload();
  channel.postMessage(id ?? null);
  return () => channel.close();
}

/** Ends in a full page load, so that nothing read before the change stays in any cache. */
async function changeSession(path: string, body: object, nextPage: string): Promise<void> {
  if (!(await confirmLeave())) return;
  try {
    await apiFetch(path, { method: "POST", body });
  } catch (error) {
    const { code, message } = toApiError(error);
    // With the sign-in already over, the page load leads to the sign-in page.
    if (code !== "UNAUTHENTICATED") return toast(message, "danger");
  }
  leaveUnasked(() => location.replace(nextPage));
}
