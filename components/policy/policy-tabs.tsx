"use client";

import clsx from "clsx";
import { usePathname } from "next/navigation";
import type { ReactElement } from "react";
import { Link } from "@/components/ui/link";

const TABS = [
  { href: "/policy", label: "Rules" },
  { href: "/policy/history", label: "History" },
  { href: "/policy/draft", label: "Draft" },
  { href: "/policy/instances", label: "Instances" },
];

/** The links among the policy's pages. It goes straight under the page's header. */
export function PolicyTabs(): ReactElement {
  const pathname = usePathname();
  const current = TABS.findLast(({ href }) => pathname.startsWith(href));
  return (
    <nav aria-label="Policy" className="-mt-2 flex gap-5 shadow-[inset_0_-1px_var(--color-line)]">
      {TABS.map((tab) => (
        <Link
          key={tab.href}
          href={tab.href}
          aria-current={tab === current ? "page" : undefined}
          className={clsx(
            "flex h-9 items-center border-b-2 px-0.5 font-medium -outline-offset-2",
            tab === current ? "border-accent text-ink" : "border-transparent text-muted hover:text-ink",
          )}
        >
          {tab.label}
        </Link>
      ))}
    </nav>
  );
}
