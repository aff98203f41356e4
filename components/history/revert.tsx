import { type ReactElement, useEffect, useState } from "react";
import { draftOf } from "@/components/form/draft/changes";
import { textOf, UNTOUCHED } from "@/components/form/draft/draft";
import type { DraftForm } from "@/components/form/use-draft-form";
import { Button } from "@/components/ui/button";
import { Dialog, DialogClose, DialogContent } from "@/components/ui/dialog";
import type { FieldSpec } from "@/lib/views/field";
import type { RecordChange } from "@/lib/wire/record-audit";
import { planRevert, type RevertPlan } from "./plan-revert";
import { RevertNotice } from "./revert-notice";

interface RevertProps {
  change: RecordChange;
  fields: FieldSpec[];
  draft: DraftForm;
  onDone(): void;
}

type Fill = RevertPlan["fills"][number];

/** One press of Revert: it asks about anything typed that is in the way, fills the form, and says what it did. */
export function Revert({ change, fields, draft, onDone }: RevertProps): ReactElement {
  const { form } = draft;
  const planFor = (changed_fields: string[]): RevertPlan =>
    planRevert({ ...change, changed_fields }, { fields, formFields: draft.fields, seen: draft.seen });
  const [whole] = useState(() => planFor(change.changed_fields));
  const [typed] = useState(() =>
    whole.fills
      .filter((fill) => ![UNTOUCHED, textFor(fill)].includes(draftOf(fill.field, form.getValues())))
      .map(({ field }) => field.spec),
  );
  const [plan, setPlan] = useState(typed.length === 0 ? whole : undefined);

  useEffect(() => {
    for (const fill of plan?.fills ?? []) form.setValue(fill.field.id, textFor(fill), { shouldValidate: true });
  }, [plan, form]);

  if (plan) return <RevertNotice plan={plan} draft={draft} onDone={onDone} />;
  const keepTyped = (): void => {
    const rest = planFor(change.changed_fields.filter((name) => !typed.some((spec) => spec.name === name)));
    const kept = typed.map(({ label }) => ({ label, why: "It keeps your unsaved edit." }));
    setPlan({ ...rest, left: [...kept, ...rest.left] });
  };
  return (
    <Dialog open onOpenChange={onDone}>
      <DialogContent
        title="Replace your unsaved edits?"
        description={`Reverting this change would replace what you entered in ${typed.map(({ label }) => label).join(", ")}.`}
        footer={
          <>
            <DialogClose asChild>
              <Button variant="ghost">Cancel</Button>
            </DialogClose>
            <Button onClick={keepTyped}>Keep my edits</Button>
            <Button variant="primary" onClick={() => setPlan(whole)}>
              Replace
            </Button>
          </>
        }
      />
    </Dialog>
  );
}

function textFor({ field, value }: Fill): string | null {
  return textOf(field.spec.type, value);
}
