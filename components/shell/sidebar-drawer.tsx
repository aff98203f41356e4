import { Menu, X } from "lucide-react";
import * as Dialog from "radix-ui/dialog";
import { type ReactElement, useState } from "react";
import { Button } from "@/components/ui/button";
import { Sidebar, type SidebarProps } from "./sidebar";

/** The sidebar on a narrow screen. */
export function SidebarDrawer({ models, sections, hasTools, waiting }: SidebarProps): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <Dialog.Root open={isOpen} onOpenChange={setOpen}>
      <Dialog.Trigger asChild>
        <Button variant="ghost" size="icon" aria-label="Open navigation" className="relative -ml-2 lg:hidden">
          <Menu />
          {Boolean(waiting) && <span className="absolute top-1 right-1 size-2 rounded-full bg-accent" />}
        </Button>
      </Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Overlay className="fixed inset-0 z-40 bg-scrim" />
        <Dialog.Content
          aria-describedby={undefined}
          className="fixed inset-y-0 left-0 z-40 w-72 border-r bg-subtle shadow-overlay outline-none motion-safe:animate-slide-in"
        >
          <Dialog.Title className="sr-only">Navigation</Dialog.Title>
          <Dialog.Close asChild>
            <Button variant="ghost" size="icon" aria-label="Close navigation" className="absolute top-2 right-2">
              <X />
            </Button>
          </Dialog.Close>
          <Sidebar
            models={models}
            sections={sections}
            hasTools={hasTools}
            waiting={waiting}
            onNavigate={() => setOpen(false)}
          />
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
