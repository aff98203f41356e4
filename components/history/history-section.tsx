"use client";

import clsx from "clsx";
import { ChevronRight, Eye } from "lucide-react";
import dynamic from "next/dynamic";
import { type ReactElement, useId, useState } from "react";
import { pagePaths } from "@/components/api/paths";
import { LoadingRows } from "@/components/review/loading-rows";
import { Button, ButtonLink } from "@/components/ui/button";
import type { HistoryListProps } from "./history-list";

// Reading a history is audited, and most visits don't want one: neither it nor its code loads until it is opened.
const HistoryList = dynamic(() => import("./history-list").then((module) => module.HistoryList), {
  loading: () => <LoadingRows label="Loading the history" />,
});

export function HistorySection({
  startsOpen = false,
  ...list
}: HistoryListProps & { startsOpen?: boolean }): ReactElement {
  const headingId = useId();
  const [isOpen, setOpen] = useState(startsOpen);
  return (
    <section aria-labelledby={headingId} className="flex flex-col gap-2">
      <div className="flex items-center justify-between gap-2">
        <h2 id={headingId} className="-ml-2">
          <Button variant="ghost" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            <ChevronRight className={clsx(isOpen && "rotate-90")} />
            <span className="font-semibold text-ink">History</span>
          </Button>
        </h2>
        {list.canAudit && (
          <ButtonLink variant="ghost" href={pagePaths.readers(list.model, list.recordKey)}>
            <Eye /> Who has seen this?
          </ButtonLink>
        )}
      </div>
      {isOpen && <HistoryList {...list} />}
    </section>
  );
}
