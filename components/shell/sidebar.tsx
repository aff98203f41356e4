import { usePathname } from "next/navigation";
import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { Logo } from "@/components/ui/logo";
import { SearchInput } from "@/components/ui/search-input";
import type { ConsoleSection } from "@/lib/wire/viewer";
import {
  APPROVALS,
  type Destination,
  isWithin,
  type ModelEntry,
  modelAt,
  modelDestination,
  pagesFor,
} from "./destinations";
import { useModelFilter } from "./use-model-filter";

export interface SidebarProps {
  models: ModelEntry[];
  sections: ConsoleSection[];
  /** The role is offered a custom tool. */
  hasTools: boolean;
  /** How many requests wait for this person's decision. */
  waiting?: number;
  onNavigate?: () => void;
}

export function Sidebar({ models, sections, hasTools, waiting, onNavigate }: SidebarProps): ReactElement {
  const pathname = usePathname();
  const filter = useModelFilter(models);
  const current = modelAt(pathname, models);
  const isCurrentCutOff = current && filter.text === "" && !filter.shown.includes(current);
  const shown = isCurrentCutOff ? [current, ...filter.shown] : filter.shown;
  return (
    <nav aria-label="Main" className="flex h-full flex-col">
      <div className="flex h-12 shrink-0 items-center gap-2 px-4 font-semibold text-base tracking-tight">
        <Logo className="size-5.5" />
        Louver
      </div>
      <ul className="space-y-px px-2 pt-1">
        {pagesFor(sections, hasTools).map((page) => (
          <SidebarLink
            key={page.href}
            to={page}
            isCurrent={isWithin(pathname, page.href)}
            waiting={page === APPROVALS ? waiting : 0}
            onClick={onNavigate}
          />
        ))}
      </ul>
      <p className="px-4 pt-5 pb-1 font-medium text-faint text-xs">Models</p>
      {filter.isOffered && (
        <SearchInput
          aria-label="Filter models"
          placeholder="Filter models"
          className="mx-2 my-1 shrink-0"
          value={filter.text}
          onChange={(event) => filter.setText(event.target.value)}
        />
      )}
      <div className="min-h-0 flex-1 overflow-y-auto px-2 pt-0.5 pb-3">
        <ul aria-label="Models" className="space-y-px">
          {shown.map((model) => (
            <SidebarLink
              key={model.name}
              to={modelDestination(model)}
              isCurrent={model === current}
              onClick={onNavigate}
            />
          ))}
        </ul>
        {shown.length === 0 && (
          <p className="px-2 py-1 text-faint">{filter.text ? "No model matches." : "None for this role."}</p>
        )}
        {filter.remaining > 0 && (
          <Button variant="ghost" size="sm" className="mt-1 w-full" onClick={filter.showMore}>
            Show more ({filter.remaining})
          </Button>
        )}
      </div>
    </nav>
  );
}

interface SidebarLinkProps {
  to: Destination;
  isCurrent: boolean;
  waiting?: number;
  onClick: (() => void) | undefined;
}

function SidebarLink({
  to: { href, label, icon: Icon },
  isCurrent,
  waiting = 0,
  onClick,
}: SidebarLinkProps): ReactElement {
  return (
    <li>
      <Link
        href={href}
        title={label}
        aria-current={isCurrent ? "page" : undefined}
        onClick={onClick}
        className="group flex h-9 items-center gap-2 rounded-md px-2 font-medium text-muted -outline-offset-2 hover:bg-hover hover:text-ink aria-[current]:bg-active aria-[current]:text-ink lg:h-7.5"
      >
        <Icon className="text-faint group-aria-[current]:text-accent-ink" />
        <span className="truncate">{label}</span>
        {waiting > 0 && (
          <span className="ml-auto min-w-4.5 rounded-full bg-accent px-1.5 text-center text-2xs text-on-fill tabular-nums leading-4.5">
            {waiting > 99 ? "99+" : waiting}
            <span className="sr-only"> waiting</span>
          </span>
        )}
      </Link>
    </li>
  );
}
