import { type RefObject, useLayoutEffect, useRef } from "react";

interface Place {
  /** Which rows were on screen. */
  view: string;
  left: number;
  top: number;
}

/**
 * Keeps a box's scroll position in the history entry, so that Back and a reload return to it, while a new visit
 * starts at the top. `view` names the rows in the box, and is undefined until they are there.
 */
export function useScrollPlace(view: string | undefined): RefObject<HTMLElement | null> {
  const boxRef = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const box = boxRef.current;
    if (!box || view === undefined) return;
    const saved: Place | undefined = history.state?.listPlace;
    box.scrollTo(saved?.view === view ? { left: saved.left, top: saved.top } : { top: 0 });

    const save = (): void => {
      const listPlace: Place = { view, left: box.scrollLeft, top: box.scrollTop };
      history.replaceState({ ...history.state, listPlace }, "");
    };
    const listening = new AbortController();
    box.addEventListener("scrollend", save, { signal: listening.signal });
    // For a click that leaves in mid-scroll or from the side panel's own history entry, and for browsers with no `scrollend`.
    box.parentElement?.addEventListener("click", save, { signal: listening.signal });
    return () => listening.abort();
  }, [view]);
  return boxRef;
}
