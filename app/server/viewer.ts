import { headers } from "next/headers";
import { redirect } from "next/navigation";
import { cache } from "react";
import { consoleBackend, PAGE_PATH_HEADER } from "@/lib/console/backend";
import type { Viewer } from "@/lib/wire/viewer";

/** The signed-in person. Anyone else is sent to sign in, or to set up the TOTP that their role requires, and from there back to this page. */
export const requireViewer = cache(async (): Promise<Viewer> => {
  const requestHeaders = new Headers(await headers());
  const viewer = await consoleBackend().viewer(requestHeaders);
  if (viewer && !viewer.awaits_totp) return viewer;
  const path = requestHeaders.get(PAGE_PATH_HEADER) ?? "/";
  const gate = viewer ? "/enrol" : "/login";
  redirect(path === "/" ? gate : `${gate}?next=${encodeURIComponent(path)}`);
});
