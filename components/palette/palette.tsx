import clsx from "clsx";
import { Command } from "cmdk";
import { Search } from "lucide-react";
import { useRouter } from "next/navigation";
import * as Dialog from "radix-ui/dialog";
import { type ReactElement, useState } from "react";
import { confirmLeave } from "@/components/shell/leave-guard";
import { OVERLAY_CLASSES } from "@/components/ui/overlay";
import { useReturnFocus } from "@/components/ui/use-return-focus";
import type { PaletteItem } from "./palette-item";
import { SearchStatus } from "./search-status";
import { type PaletteSource, usePaletteGroups } from "./use-palette-groups";

export function Palette({ onClose, ...source }: PaletteSource & { onClose(): void }): ReactElement {
  const router = useRouter();
  const [text, setText] = useState("");
  const returnFocus = useReturnFocus();
  const search = text.trim();
  const { groups, found } = usePaletteGroups(source, search);

  async function choose(item: PaletteItem): Promise<void> {
    onClose();
    if ("run" in item) item.run();
    else if (await confirmLeave()) router.push(item.href);
  }

  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className="fixed inset-0 z-50 flex items-start justify-center bg-scrim p-4 pt-[12dvh]">
          <Dialog.Content
            aria-describedby={undefined}
            onCloseAutoFocus={returnFocus.restore}
            onOpenAutoFocus={returnFocus.remember}
            className={clsx(OVERLAY_CLASSES, "w-full max-w-xl")}
          >
            <Dialog.Title className="sr-only">Search</Dialog.Title>
            <Command label="Search models, pages and records" shouldFilter={false} vimBindings={false} loop>
              <div className="flex items-center gap-2.5 border-b px-3.5">
                <Search className="text-faint" />
                <Command.Input
                  value={text}
                  onValueChange={setText}
                  placeholder="Find a record, a page or an action"
                  className="h-11 min-w-0 flex-1 pointer-coarse:text-lg text-base outline-none placeholder:text-faint"
                />
              </div>
              <Command.List className="max-h-[min(24rem,60dvh)] scroll-py-8 overflow-y-auto p-1.5">
                {Object.entries(groups).map(([heading, items]) => (
                  <ResultGroup key={heading} heading={heading} items={items} onChoose={choose} />
                ))}
              </Command.List>
            </Command>
            <SearchStatus search={search} found={found} models={source.models} />
          </Dialog.Content>
        </Dialog.Overlay>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

interface ResultGroupProps {
  heading: string;
  items: PaletteItem[];
  onChoose(item: PaletteItem): void;
}

function ResultGroup({ heading, items, onChoose }: ResultGroupProps): ReactElement | null {
  if (items.length === 0) return null;
  return (
    <Command.Group heading={<span className="block px-2 py-1.5 font-medium text-faint text-xs">{heading}</span>}>
      {items.map((item) => (
        <Command.Item
          key={item.id}
          value={`${heading} ${item.id}`}
          onSelect={() => onChoose(item)}
          className="flex h-8 cursor-pointer items-center gap-2.5 rounded-md px-2 aria-selected:bg-active"
        >
          <item.icon className="text-faint" />
          <span className="min-w-0 flex-1 truncate">
            {item.label}
            {item.detail && <span className="ml-1.5 text-muted"> {item.detail}</span>}
          </span>
          {item.place && <span className="max-w-1/3 truncate text-muted text-xs">{item.place}</span>}
        </Command.Item>
      ))}
    </Command.Group>
  );
}
