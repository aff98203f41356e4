import { type ReactElement, useMemo, useState } from "react";
import { Button } from "@/components/ui/button";
import { Dialog, DialogClose, DialogContent } from "@/components/ui/dialog";
import type { Conflict, Side } from "../draft/conflicts";
import { differences } from "../draft/differences";
import { ComparedValue } from "./compared-value";

export type Choices = ReadonlyMap<Conflict, Side>;

interface ConflictDialogProps {
  conflicts: Conflict[];
  needsApproval: boolean;
  onResolve(choices: Choices): void;
  onClose(): void;
}

/** Nothing is chosen for the operator: either side overwrites somebody's work. */
export function ConflictDialog({ conflicts, needsApproval, onResolve, onClose }: ConflictDialogProps): ReactElement {
  const [choices, setChoices] = useState<Choices>(new Map());
  return (
    <Dialog open onOpenChange={onClose}>
      <DialogContent
        size="lg"
        title="This record changed while you were editing"
        description={
          needsApproval
            ? "No request was sent. Choose which value to ask for; your other changes go along with it."
            : "Nothing was saved. Choose which value to keep; your other changes are saved along with it."
        }
        footer={
          <>
            <DialogClose asChild>
              <Button>Keep editing</Button>
            </DialogClose>
            <Button variant="primary" disabled={choices.size < conflicts.length} onClick={() => onResolve(choices)}>
              {needsApproval ? "Continue" : "Save"} with these choices
            </Button>
          </>
        }
      >
        <div className="flex flex-col gap-4">
          {conflicts.map((conflict) => (
            <ConflictChoice
              key={conflict.field.id}
              conflict={conflict}
              chosen={choices.get(conflict)}
              onChoose={(side) => setChoices(new Map(choices).set(conflict, side))}
            />
          ))}
        </div>
      </DialogContent>
    </Dialog>
  );
}

interface ConflictChoiceProps {
  conflict: Conflict;
  chosen: Side | undefined;
  onChoose(side: Side): void;
}

function ConflictChoice({ conflict, chosen, onChoose }: ConflictChoiceProps): ReactElement {
  const { field, original, theirs, mine, yielded } = conflict;
  const paths = useMemo(() => differences(yielded, mine).map(({ path }) => path), [yielded, mine]);
  const sides = [
    { side: "theirs", title: "Theirs", spec: field.spec, value: theirs, other: mine },
    { side: "mine", title: "Mine", spec: { ...field.spec, action: "allow" }, value: mine, other: theirs },
  ] as const;
  return (
    <fieldset className="min-w-0">
      <legend className="wrap-anywhere mb-1.5 font-medium">{field.spec.label}</legend>
      <div className="grid gap-2 sm:grid-cols-3">
        <div data-side="original" className="min-w-0 rounded-lg border border-dashed px-3 py-2 text-muted">
          <p className="mb-1 font-medium text-xs">Original</p>
          <ComparedValue spec={field.spec} value={original} other={theirs} paths={paths} />
        </div>
        {sides.map(({ side, title, ...compared }) => (
          <label
            key={side}
            data-side={side}
            className="min-w-0 cursor-pointer rounded-lg border border-line-strong px-3 py-2 hover:bg-subtle has-checked:border-accent has-checked:bg-accent-soft"
          >
            <span className="mb-1 flex items-center gap-1.5 font-medium text-xs">
              <input
                type="radio"
                name={field.id}
                checked={chosen === side}
                className="size-3.5 accent-accent"
                onChange={() => onChoose(side)}
              />
              {title}
            </span>
            <ComparedValue {...compared} paths={paths} />
          </label>
        ))}
      </div>
    </fieldset>
  );
}
