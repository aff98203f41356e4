import { type ReactElement, type SubmitEvent, useState } from "react";
import { toApiError } from "@/components/api/api-error";
import { Labelled } from "@/components/review/labelled";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { toast } from "@/components/ui/toast";
import { SAVED_VIEW_LIMITS, type SavedView } from "@/lib/wire/saved-views";
import type { ListPanelProps } from "../list-panels";
import { useChangeView } from "./use-change-view";

export interface SavedViewFormProps extends ListPanelProps {
  /** The view to rename, share or delete. Without one, the list is saved as a new view. */
  view: SavedView | undefined;
  shareRoles: string[];
  onCancel(): void;
  onDone(): void;
}

export function SavedViewForm(props: SavedViewFormProps): ReactElement {
  const { description, state, view, shareRoles, onCancel, onDone } = props;
  const [name, setName] = useState(view?.name ?? "");
  const [role, setRole] = useState(view?.shared_with ?? "");
  const [isDeleting, setDeleting] = useState(false);
  const change = useChangeView();
  const finish = (message: string): void => {
    toast(message);
    onDone();
  };

  function save(event: SubmitEvent): void {
    event.preventDefault();
    const body = { name, shared_with: role || null };
    if (view) change.mutate({ method: "PATCH", id: view.id, body }, { onSuccess: () => finish("View saved.") });
    else {
      const onSuccess = (made: SavedView | undefined): void => {
        if (made?.settings) state.openSaved(made.id, made.settings);
        finish("View saved.");
      };
      const { settings } = state;
      change.mutate({ method: "POST", body: { ...body, model: description.name, settings } }, { onSuccess });
    }
  }

  const failure = change.error && <Banner tone="danger">{toApiError(change.error).message}</Banner>;
  if (view && isDeleting) {
    const remove = (): void =>
      change.mutate({ method: "DELETE", id: view.id }, { onSuccess: () => finish("View deleted.") });
    return (
      <div className="flex flex-col gap-3 p-3">
        <p id="delete-view" className="wrap-anywhere">
          Delete the view “{view.name}”{view.shared_with && `, for the ${view.shared_with} role too`}? No record
          changes.
        </p>
        {failure}
        <div className="flex justify-end gap-2">
          <Button size="sm" autoFocus aria-describedby="delete-view" onClick={() => setDeleting(false)}>
            Keep it
          </Button>
          <Button size="sm" variant="danger" busy={change.isPending} onClick={remove}>
            Delete view
          </Button>
        </div>
      </div>
    );
  }
  return (
    <form noValidate onSubmit={save} className="flex flex-col gap-3 p-3">
      <Labelled label="Name">
        {(id) => (
          <Input
            id={id}
            autoFocus
            autoComplete="off"
            maxLength={SAVED_VIEW_LIMITS.name}
            value={name}
            onChange={(event) => setName(event.target.value)}
          />
        )}
      </Labelled>
      <Labelled label="Who sees it">
        {(id) => (
          <Select id={id} value={role} onChange={(event) => setRole(event.target.value)}>
            <option value="">Only me</option>
            {[...new Set([...shareRoles, ...(view?.shared_with ? [view.shared_with] : [])])].map((choice) => (
              <option key={choice} value={choice}>
                The {choice} role
              </option>
            ))}
          </Select>
        )}
      </Labelled>
      {role && (
        <p className="text-faint text-xs">
          Only those whose tenant is the same as yours, and who may see all that it filters on. They read the name as
          you write it.
        </p>
      )}
      {failure}
      <div className="flex justify-end gap-2">
        {view && (
          <Button size="sm" variant="ghost" className="mr-auto" onClick={() => setDeleting(true)}>
            Delete…
          </Button>
        )}
        <Button size="sm" onClick={onCancel}>
          Cancel
        </Button>
        <Button type="submit" size="sm" variant="primary" busy={change.isPending}>
          Save
        </Button>
      </div>
    </form>
  );
}
