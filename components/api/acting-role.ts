import { VIEW_AS_HEADER } from "@/lib/wire/viewer";

const ROLE_HEADER = "X-Louver-Role";

/**
 * Makes every request from this tab name the role and the preview that the tab shows, and returns the undo. The role cookie is
 * shared, so a switch in another tab would otherwise change what this one reads and writes. It wraps `fetch`
 * because Next.js has no other way to add a header to navigations and server actions.
 */
export function pinRole(role: string, viewAsId?: string): () => void {
  const plainFetch = window.fetch;
  window.fetch = (input: RequestInfo | URL, init?: RequestInit): Promise<Response> => {
    const request = input instanceof Request ? input : undefined;
    const url = new URL(request?.url ?? String(input), location.href);
    // Signing out and switching must work even after the pinned role was taken away.
    if (url.origin !== location.origin || url.pathname.startsWith("/api/auth/")) return plainFetch(input, init);
    const headers = new Headers(init?.headers ?? request?.headers);
    headers.set(ROLE_HEADER, role);
    if (viewAsId) headers.set(VIEW_AS_HEADER, viewAsId);
    return plainFetch(input, { ...init, headers });
  };
  return () => {
    window.fetch = plainFetch;
  };
}
