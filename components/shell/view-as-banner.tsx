import { ScanEye } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";
import { TONE_CLASSES } from "@/components/ui/tone";
import type { ViewedAs } from "@/lib/wire/viewer";
import { leaveViewAs } from "./session";

/** Its height is part of `--spacing-topbar`, which globals.css raises while it is on the page. */
export function ViewAsBanner({ viewAs: { role, person } }: { viewAs: ViewedAs }): ReactElement {
  return (
    <section
      data-view-as
      aria-label="Preview"
      className={`flex h-10 shrink-0 items-center gap-2 border-b px-4 sm:px-6 ${TONE_CLASSES.warning}`}
    >
      <ScanEye className="max-sm:hidden" />
      <p className="line-clamp-2 min-w-0 flex-1 max-sm:text-xs max-sm:leading-4 sm:truncate">
        <strong className="wrap-anywhere font-semibold">
          Viewing as {person === null ? `the ${role} role` : `${person} (${role})`}.
        </strong>{" "}
        <span className="max-md:hidden">Read-only, and recorded under your name.</span>
      </p>
      <Button size="sm" onClick={() => void leaveViewAs()}>
        Leave preview
      </Button>
    </section>
  );
}
