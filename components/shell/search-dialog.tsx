import clsx from "clsx";
import { Command } from "cmdk";
import { Search } from "lucide-react";
import { usePathname, useRouter } from "next/navigation";
import * as Dialog from "radix-ui/dialog";
import { type ReactElement, useState } from "react";
import { pagePaths } from "@/components/api/paths";
import { OVERLAY_CLASSES } from "@/components/ui/overlay";
import { useReturnFocus } from "@/components/ui/use-return-focus";
import { type Destination, type ModelEntry, matching, modelAt, modelDestination, pagesFor } from "./destinations";
import { confirmLeave } from "./leave-guard";
import type { SidebarProps } from "./sidebar";

const MOST_IN_A_GROUP = 20;

export function SearchDialog({
  models,
  sections,
  hasTools,
  onClose,
}: SidebarProps & { onClose(): void }): ReactElement {
  const router = useRouter();
  const current = modelAt(usePathname(), models);
  const [text, setText] = useState("");
  const returnFocus = useReturnFocus();
  const groups = {
    Models: matching(models, text).map(modelDestination),
    Pages: matching(pagesFor(sections, hasTools), text),
    Records: recordSearches(models, current, text.trim()),
  };

  async function go(href: string): Promise<void> {
    onClose();
    if (await confirmLeave()) router.push(href);
  }

  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className="fixed inset-0 z-50 flex items-start justify-center bg-scrim p-4 pt-[12dvh]">
          <Dialog.Content
            aria-describedby={undefined}
            onCloseAutoFocus={returnFocus.restore}
            onOpenAutoFocus={returnFocus.remember}
            className={clsx(OVERLAY_CLASSES, "w-full max-w-lg")}
          >
            <Dialog.Title className="sr-only">Search</Dialog.Title>
            <Command label="Search models, pages and records" shouldFilter={false} vimBindings={false} loop>
              <div className="flex items-center gap-2.5 border-b px-3.5">
                <Search className="text-faint" />
                <Command.Input
                  value={text}
                  onValueChange={setText}
                  placeholder="Search models, pages and records"
                  className="h-11 min-w-0 flex-1 pointer-coarse:text-lg text-base outline-none placeholder:text-faint"
                />
              </div>
              <Command.List className="max-h-[min(24rem,60dvh)] scroll-py-8 overflow-y-auto p-1.5">
                {Object.entries(groups).map(([heading, destinations]) => (
                  <ResultGroup key={heading} heading={heading} destinations={destinations} onChoose={go} />
                ))}
              </Command.List>
            </Command>
          </Dialog.Content>
        </Dialog.Overlay>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

/** Offers to search each model, the present one first. Nothing is read, or audited, until one is chosen. */
function recordSearches(models: ModelEntry[], current: ModelEntry | undefined, search: string): Destination[] {
  if (search === "") return [];
  const ordered = current ? [current, ...models.filter((model) => model !== current)] : models;
  return ordered.slice(0, MOST_IN_A_GROUP).map(({ name, label }) => ({
    href: `${pagePaths.list(name)}?${new URLSearchParams({ search })}`,
    label: `Search ${label} for “${search}”`,
    icon: Search,
  }));
}

interface ResultGroupProps {
  heading: string;
  destinations: Destination[];
  onChoose(href: string): void;
}

function ResultGroup({ heading, destinations, onChoose }: ResultGroupProps): ReactElement | null {
  if (destinations.length === 0) return null;
  return (
    <Command.Group heading={<span className="block px-2 py-1.5 font-medium text-faint text-xs">{heading}</span>}>
      {destinations.slice(0, MOST_IN_A_GROUP).map(({ href, label, icon: Icon }) => (
        <Command.Item
          key={href}
          value={href}
          onSelect={() => onChoose(href)}
          className="flex h-8 cursor-pointer items-center gap-2.5 rounded-md px-2 aria-selected:bg-active"
        >
          <Icon className="text-faint" />
          <span className="truncate">{label}</span>
        </Command.Item>
      ))}
    </Command.Group>
  );
}
