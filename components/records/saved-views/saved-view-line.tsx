import { Check, Pencil } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";
import type { ListSettings, SavedView } from "@/lib/wire/saved-views";

export interface SavedViewLineProps {
  view: SavedView;
  isCurrent: boolean;
  onOpen(settings: ListSettings): void;
  onEdit(): void;
}

export function SavedViewLine({ view, isCurrent, onOpen, onEdit }: SavedViewLineProps): ReactElement {
  return (
    <li className="flex items-center gap-1 rounded-md pr-1 hover:bg-hover">
      <button
        type="button"
        aria-current={isCurrent}
        aria-disabled={!view.settings}
        onClick={() => view.settings && onOpen(view.settings)}
        className="min-w-0 flex-1 rounded-md px-2 py-1.5 text-left -outline-offset-2 aria-disabled:cursor-not-allowed aria-disabled:text-muted"
      >
        <span className="wrap-anywhere block font-medium">{view.name}</span>
        <span className="wrap-anywhere block text-muted text-xs">{noteOn(view)}</span>
      </button>
      {isCurrent && <Check className="text-accent-ink" />}
      {view.is_own && (
        <Button variant="ghost" size="icon-sm" aria-label={`Rename, share or delete ${view.name}`} onClick={onEdit}>
          <Pencil className="size-3.5" />
        </Button>
      )}
    </li>
  );
}

function noteOn({ settings, is_own, owner, shared_with }: SavedView): string {
  if (!settings) return "Can’t be opened: it uses a field that your role no longer reads.";
  if (!is_own) return `Shared by ${owner}`;
  return shared_with ? `Shared with ${shared_with}` : "Only you";
}
