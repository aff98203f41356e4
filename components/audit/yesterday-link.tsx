import clsx from "clsx";
import { CalendarSearch } from "lucide-react";
import type { ReactElement } from "react";
import { ButtonLink } from "@/components/ui/button";
import { yesterdayHref } from "./audit-url";

export interface YesterdayLinkProps {
  person: string;
  store?: string | null;
  className?: string;
}

/** Goes beside a person's name. */
export function YesterdayLink({ person, store, className }: YesterdayLinkProps): ReactElement {
  const question = `What did ${person} do yesterday?`;
  return (
    <ButtonLink
      href={yesterdayHref(person, store)}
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
