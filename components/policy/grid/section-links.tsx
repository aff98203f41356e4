import type { ReactElement, RefObject } from "react";
import { Button } from "@/components/ui/button";
import type { GridSection } from "./grid-rows";

export interface SectionLinksProps {
  sections: GridSection[];
  /** The box that the grid scrolls in. */
  box: RefObject<HTMLElement | null>;
}

export function SectionLinks({ sections, box }: SectionLinksProps): ReactElement {
  const goTo = (at: number): void => {
    const table = box.current?.querySelector("table");
    const body = table?.tBodies[at];
    if (body) box.current?.scrollTo({ top: body.offsetTop - (table.tHead?.offsetHeight ?? 0) });
  };
  return (
    <nav aria-label="Parts of the grid" className="flex h-9 shrink-0 items-center overflow-x-auto border-b px-1.5">
      {sections.map(({ title }, at) => (
        <Button key={title} variant="ghost" size="sm" className="-outline-offset-2" onClick={() => goTo(at)}>
          {title}
        </Button>
      ))}
    </nav>
  );
}
