import { ArrowUpRight } from "lucide-react";
import { type MouseEvent, type ReactElement, type ReactNode, useRef } from "react";
import { Link } from "@/components/ui/link";
import { Row } from "@/components/ui/table";

export interface OpenableRowProps {
  /** Absent for a row that has no key. */
  href: string | undefined;
  label: string;
  children: ReactNode;
}

/** A row that opens on a click anywhere. Its first cell holds the real link, for the keyboard and for new tabs. */
export function OpenableRow({ href, label, children }: OpenableRowProps): ReactElement {
  const link = useRef<HTMLAnchorElement>(null);

  function open(event: MouseEvent<HTMLElement>): void {
    const target = event.target as Element;
    // A tooltip's clicks bubble here through React, though it is outside the row.
    const isPlainCell = event.currentTarget.contains(target) && !target.closest("a, button");
    const isSelectingText = window.getSelection()?.isCollapsed === false;
    if (!href || !isPlainCell || isSelectingText) return;
    if (event.ctrlKey || event.metaKey) window.open(href, "_blank", "noopener");
    else link.current?.click();
  }

  return (
    <Row onClick={open} className={href && "group/row cursor-pointer"}>
      <td className="w-px border-b pl-3 sm:pl-5">
        {href && (
          <Link
            ref={link}
            href={href}
            aria-label={`Open ${label}`}
            className="grid size-6 place-items-center rounded text-faint hover:bg-active group-hover/row:text-accent-ink"
          >
            <ArrowUpRight className="size-3.5" />
          </Link>
        )}
      </td>
      {children}
    </Row>
  );
}
