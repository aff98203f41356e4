import clsx from "clsx";
import { CalendarSearch } from "lucide-react";
import type { ReactElement } from "react";
import { ButtonLink } from "@/components/ui/button";
import { yesterdayHref } from "./audit-url";

/** Goes beside a person's name. */
export function YesterdayLink({ person, className }: { person: string; className?: string }): ReactElement {
  const question = `What did ${person} do yesterday?`;
  return (
    <ButtonLink
      href={yesterdayHref(person)}
      variant="ghost"
      size="icon-sm"
      aria-label={question}
      title={question}
      className={clsx("relative", className)}
    >
      <CalendarSearch className="size-3.5" />
    </ButtonLink>
  );
}
