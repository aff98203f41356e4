import type { ReactElement } from "react";
import { Checkbox } from "@/components/ui/checkbox";
import type { RowSelection } from "./use-selection";

export function PageCheckbox({ selection }: { selection: RowSelection }): ReactElement {
  return (
    <Checkbox
      ref={(box) => {
        if (box) box.indeterminate = selection.ofPage === "some";
      }}
      aria-label="Select this page"
      className="block"
      checked={selection.ofPage === "all"}
      onChange={selection.togglePage}
    />
  );
}
