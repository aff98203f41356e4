import clsx from "clsx";
import type { ReactElement } from "react";
import { Link } from "@/components/ui/link";
import { approvalsHref, TAB_NAMES, type TabName } from "./approvals-url";
import { TABS } from "./tabs";

export function ApprovalsTabs({ current, mayDecide }: { current: TabName; mayDecide: boolean }): ReactElement {
  return (
    <nav aria-label="Requests" className="-mt-2 flex gap-5 shadow-[inset_0_-1px_var(--color-line)]">
      {TAB_NAMES.filter((tab) => mayDecide || tab !== "waiting").map((tab) => (
        <Link
          key={tab}
          href={approvalsHref({ tab })}
          aria-current={tab === current ? "page" : undefined}
          className={clsx(
            "flex h-9 items-center border-b-2 px-0.5 font-medium -outline-offset-2",
            tab === current ? "border-accent text-ink" : "border-transparent text-muted hover:text-ink",
          )}
        >
          {TABS[tab].label}
        </Link>
      ))}
    </nav>
  );
}
