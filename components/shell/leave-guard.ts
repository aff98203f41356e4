import { useEffect } from "react";
import { createStore } from "@/components/ui/store";

/** The history entry of each part of the page that holds unsaved changes. */
const drafts = new Set<{ url: URL; state: unknown }>();

/** Answers the question that is on screen, if one is. */
export const leaveQuestion = createStore<((mayLeave: boolean) => void) | undefined>(undefined);

/** Asks whether to discard unsaved changes, if there are any. Call it before leaving a page from code. */
export function confirmLeave(): Promise<boolean> {
  if (drafts.size === 0) return Promise.resolve(true);
  return new Promise((resolve) => {
    leaveQuestion.set((mayLeave) => {
      leaveQuestion.set(undefined);
      resolve(mayLeave);
    });
  });
}

let isLeaving = false;

/** Runs a navigation that the person already agreed to, so that they are not asked again. */
export function leaveUnasked(navigate: () => void): void {
  isLeaving = true;
  navigate();
  // Should the page stay after all, typing arms the guard again.
  window.addEventListener("input", () => (isLeaving = false), { once: true, capture: true });
}

/**
 * While `isDirty`, asks before a link, Back, a reload, a role switch or a sign-out discards the changes.
 * `router.push` is not held up, so a form can move on after it saves.
 */
export function useLeaveGuard(isDirty: boolean): void {
  useEffect(() => {
    if (!isDirty) return;
    const draft = { url: new URL(location.href), state: history.state };
    drafts.add(draft);
    isLeaving = false;
    // Only while there is a draft: a page that listens for this may not be kept for Back.
    window.addEventListener("beforeunload", holdUnload);
    return () => {
      drafts.delete(draft);
      if (drafts.size === 0) window.removeEventListener("beforeunload", holdUnload);
    };
  }, [isDirty]);
}

/** Starts guarding links and Back, and returns the undo. It must run before the router adds its own listeners. */
export function watchNavigation(): () => void {
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  window.addEventListener("click", holdLink, options);
  window.addEventListener("popstate", holdHistory, options);
  return () => listening.abort();
}

function holdUnload(event: BeforeUnloadEvent): void {
  if (!isLeaving) event.preventDefault();
}

function holdLink(event: MouseEvent): void {
  const link = event.target instanceof Element ? event.target.closest("a") : null;
  if (drafts.size === 0 || isLeaving || !link?.href || isSamePage(link, location)) return;
  const opensElsewhere = link.target === "_blank" || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
  if (opensElsewhere || link.hasAttribute("download")) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  void confirmLeave().then((mayLeave) => {
    if (mayLeave) leaveUnasked(() => (link.isConnected ? link.click() : location.assign(link.href)));
  });
}

/** Back can't be cancelled. So the router is kept from hearing of it, and the address is put back on a "no". */
function holdHistory(event: PopStateEvent): void {
  const [draft] = drafts;
  if (!draft || isLeaving || isSamePage(draft.url, location)) return;
  event.stopImmediatePropagation();
  void confirmLeave().then((mayLeave) => {
    if (mayLeave) leaveUnasked(() => window.dispatchEvent(new PopStateEvent("popstate", { state: event.state })));
    else history.pushState(draft.state, "", draft.url);
  });
}

type Address = Pick<URL, "origin" | "pathname" | "search">;

function isSamePage(left: Address, right: Address): boolean {
  return left.origin === right.origin && left.pathname === right.pathname && left.search === right.search;
}
