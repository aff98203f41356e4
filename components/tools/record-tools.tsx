import { ChevronDown, Wrench } from "lucide-react";
import dynamic from "next/dynamic";
import { type ReactElement, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { Menu, MenuContent, MenuItem, MenuTrigger } from "@/components/ui/menu";
import { labelFor } from "@/lib/views/labels";
import type { ToolSummary } from "@/lib/wire/viewer";
import type { Operator, ToolRecord } from "./tool-props";

const ToolDialog = dynamic(() => import("./tool-dialog").then((module) => module.ToolDialog), { ssr: false });

interface RecordToolsProps {
  tools: ToolSummary[];
  record: ToolRecord;
  operator: Operator;
  /** Whether the record's form holds unsaved changes. */
  hasEdits(): boolean;
  onChanged(): void;
}

export function RecordTools({ tools, hasEdits, ...setting }: RecordToolsProps): ReactElement | null {
  const [opened, setOpened] = useState<{ tool: ToolSummary; hasEdits: boolean }>();
  // The dialog opens once the menu has given the focus back to its button, and so returns it there.
  const chosen = useRef<ToolSummary>(undefined);
  const openChosen = (): void => {
    if (chosen.current) setOpened({ tool: chosen.current, hasEdits: hasEdits() });
    chosen.current = undefined;
  };
  const choose = (tool: ToolSummary): void => {
    chosen.current = tool;
  };
  if (tools.length === 0) return null;
  return (
    <>
      <Menu>
        <MenuTrigger asChild>
          <Button>
            <Wrench className="size-3.5 text-muted" />
            Actions
            <ChevronDown className="size-3.5 text-faint" />
          </Button>
        </MenuTrigger>
        <MenuContent onCloseAutoFocus={openChosen}>
          {tools.map((tool) => (
            <MenuItem key={tool.name} onSelect={() => choose(tool)}>
              {labelFor(tool.name)}
            </MenuItem>
          ))}
        </MenuContent>
      </Menu>
      {opened && <ToolDialog {...opened} {...setting} onClose={() => setOpened(undefined)} />}
    </>
  );
}
