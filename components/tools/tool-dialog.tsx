import { useIsMutating } from "@tanstack/react-query";
import type { ReactElement } from "react";
import { Banner } from "@/components/ui/banner";
import { Dialog, DialogContent } from "@/components/ui/dialog";
import { labelFor } from "@/lib/views/labels";
import type { ToolSummary } from "@/lib/wire/viewer";
import { ToolPanel } from "./tool-panel";
import type { ToolSetting } from "./tool-props";

interface ToolDialogProps extends Required<ToolSetting> {
  tool: ToolSummary;
  hasEdits: boolean;
}

export function ToolDialog({ tool, hasEdits, ...setting }: ToolDialogProps): ReactElement {
  // Closing during a run would hide how it ended.
  const isBusy = useIsMutating() > 0;
  return (
    <Dialog open onOpenChange={() => isBusy || setting.onClose()}>
      <DialogContent
        size={tool.read_only ? "lg" : "md"}
        title={labelFor(tool.name)}
        description={tool.description}
        // A stray click should not throw away what was typed.
        onInteractOutside={(event) => event.preventDefault()}
      >
        {hasEdits && (
          <Banner tone="warning" className="mb-3">
            The tool sees the record as it is saved. Your unsaved changes stay in the form.
          </Banner>
        )}
        <ToolPanel name={tool.name} {...setting} />
      </DialogContent>
    </Dialog>
  );
}
