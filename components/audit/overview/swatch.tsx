import type { ReactElement } from "react";

export function Swatch({ colour }: { colour: string }): ReactElement {
  return <span aria-hidden className="inline-block size-2 shrink-0 rounded-xs" style={{ background: colour }} />;
}
