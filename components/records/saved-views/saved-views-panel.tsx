import { Plus, Save, X } from "lucide-react";
import { type ReactElement, useState } from "react";
import { toApiError } from "@/components/api/api-error";
import { useIsViewingAs } from "@/components/shell/view-as-context";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { PopoverContent } from "@/components/ui/popover";
import { toast } from "@/components/ui/toast";
import type { ListSettings, SavedView } from "@/lib/wire/saved-views";
import type { ListPanelProps } from "../list-panels";
import { isAsSaved } from "./is-as-saved";
import { SavedViewForm } from "./saved-view-form";
import { SavedViewLine } from "./saved-view-line";
import { useChangeView } from "./use-change-view";
import { useSavedViews } from "./use-saved-views";

export function SavedViewsPanel({ onDone, ...props }: ListPanelProps & { onDone(): void }): ReactElement {
  const { description, state } = props;
  const isViewingAs = useIsViewingAs();
  const { data, error } = useSavedViews({ model: description.name });
  const [form, setForm] = useState<{ view?: SavedView }>();
  const change = useChangeView();
  const current = data?.views.find(({ id }) => id === state.saved);
  const failure = error ?? change.error;
  // What can't be read in an address would be saved as no filter at all.
  const maySave = !isViewingAs && !state.isDamaged;

  function open(id: string, settings: ListSettings): void {
    state.openSaved(id, settings);
    onDone();
  }

  function update({ id }: SavedView): void {
    const onSuccess = (view: SavedView | undefined): void => {
      toast("View updated.");
      open(id, view?.settings ?? state.settings);
    };
    change.mutate({ method: "PATCH", id, body: { settings: state.settings } }, { onSuccess });
  }

  return (
    <PopoverContent aria-label="Saved views" align="end" className="w-80">
      {form ? (
        <SavedViewForm
          {...props}
          view={form.view}
          shareRoles={data?.share_roles ?? []}
          onCancel={onDone}
          onDone={onDone}
        />
      ) : (
        <>
          <ul className="max-h-80 overflow-y-auto p-1 empty:hidden">
            {data?.views.map((view) => (
              <SavedViewLine
                key={view.id}
                view={view}
                isCurrent={view === current && isAsSaved(view, state.settings)}
                onOpen={(settings) => open(view.id, settings)}
                onEdit={() => setForm({ view })}
              />
            ))}
          </ul>
          <p role="status" className="p-3 text-muted empty:p-0">
            {!data && !error && "Loading…"}
            {data?.views.length === 0 &&
              (isViewingAs
                ? "A preview has no saved views."
                : "None yet. A view keeps this list’s search, filters, order and columns.")}
          </p>
          {failure && (
            <Banner tone="danger" className="m-2">
              {toApiError(failure).message}
            </Banner>
          )}
          <div className="flex flex-col border-t p-1 *:justify-start! empty:hidden">
            {maySave && current?.is_own && !isAsSaved(current, state.settings) && (
              <Button variant="ghost" busy={change.isPending} onClick={() => update(current)}>
                <Save className="size-3.5" />
                <span className="truncate">Update “{current.name}”</span>
              </Button>
            )}
            {maySave && (
              <Button variant="ghost" onClick={() => setForm({})}>
                <Plus className="size-3.5" />
                Save as a new view…
              </Button>
            )}
            {current && (
              <Button variant="ghost" onClick={() => open("", {})}>
                <X className="size-3.5" />
                Leave this view
              </Button>
            )}
          </div>
        </>
      )}
    </PopoverContent>
  );
}
