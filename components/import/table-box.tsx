import type { ReactElement, ReactNode } from "react";
import { HeaderCell, Table } from "@/components/ui/table";

export interface TableBoxProps {
  label: string;
  headers: string[];
  children: ReactNode;
}

export function TableBox({ label, headers, children }: TableBoxProps): ReactElement {
  return (
    <section
      aria-label={label}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: a box that scrolls must take the focus for the arrow keys to work.
      tabIndex={0}
      className="relative isolate max-h-[50dvh] scroll-pt-10 overflow-auto rounded-lg border"
    >
      <Table>
        <thead>
          <tr>
            {headers.map((header) => (
              <HeaderCell key={header}>{header}</HeaderCell>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </Table>
    </section>
  );
}
