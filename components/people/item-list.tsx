import type { ReactElement, ReactNode } from "react";

export function ItemList({ whenEmpty, children }: { whenEmpty?: string; children: ReactNode[] }): ReactElement {
  if (children.length === 0) return <p className="px-4 py-3 text-muted">{whenEmpty}</p>;
  return <ul className="divide-y">{children}</ul>;
}

interface ItemProps {
  title: ReactNode;
  detail: ReactNode;
  /** Its buttons. */
  children?: ReactNode;
}

export function Item({ title, detail, children }: ItemProps): ReactElement {
  return (
    <li className="flex flex-wrap items-center gap-x-4 gap-y-2 px-4 py-2.5">
      <div className="wrap-anywhere min-w-0 flex-1 basis-48">
        <div className="flex flex-wrap items-center gap-x-2 gap-y-1 font-medium">{title}</div>
        <p className="mt-0.5 text-muted text-xs">{detail}</p>
      </div>
      <div className="flex gap-2">{children}</div>
    </li>
  );
}
