import { ArrowRight } from "lucide-react";
import { type ReactElement, useId, useMemo, useRef } from "react";
import { Button } from "@/components/ui/button";
import { Dialog, DialogClose, DialogContent } from "@/components/ui/dialog";
import type { Change } from "../draft/changes";
import { differences } from "../draft/differences";
import { NameOfNew, NameOfOld } from "../reference/reference-names";
import { ComparedValue } from "./compared-value";
import { ReasonField } from "./reason-field";
import { NEEDS_APPROVAL, REASON_IS_SHOWN, submitLabel } from "./save-words";
import type { Save } from "./use-save";

export function ReviewDialog({ save, changes }: { save: Save; changes: Change[] }): ReactElement {
  const formId = useId();
  const reasonBox = useRef<HTMLInputElement>(null);
  const isCreate = save.purpose === "create";
  const extent = isCreate ? "Fields not listed here get their defaults." : "Only these fields are sent.";
  return (
    <Dialog open onOpenChange={save.closeReview}>
      <DialogContent
        size="md"
        onOpenAutoFocus={(event) => {
          event.preventDefault();
          // A long list of changes should be seen from its top, unless the reason is what the dialog opened for.
          reasonBox.current?.focus({ preventScroll: !save.requireReason });
        }}
        title={isCreate ? "Review the new record" : "Review changes"}
        description={save.needsApproval ? `${extent} ${NEEDS_APPROVAL}` : extent}
        footer={
          <>
            <DialogClose asChild>
              <Button>Keep editing</Button>
            </DialogClose>
            <Button type="submit" form={formId} variant="primary" busy={save.write.isBusy}>
              {save.needsApproval ? "Send request" : submitLabel(save)}
            </Button>
          </>
        }
      >
        <form
          id={formId}
          className="flex flex-col gap-4"
          onSubmit={(event) => {
            event.preventDefault();
            void save.submit();
          }}
        >
          <dl className="divide-y rounded-lg border empty:hidden">
            {changes.map((change) => (
              <ReviewedChange key={change.field.id} change={change} />
            ))}
          </dl>
          <ReasonField
            ref={reasonBox}
            isRequired={save.requireReason}
            note={save.needsApproval ? REASON_IS_SHOWN : undefined}
            value={save.reason}
            error={save.reasonError}
            onChange={save.setReason}
          />
        </form>
      </DialogContent>
    </Dialog>
  );
}

export function ReviewedChange({ change: { field, before, after } }: { change: Change }): ReactElement {
  const { spec, mode } = field;
  const paths = useMemo(() => differences(before, after).map(({ path }) => path), [before, after]);
  const entered = (
    <>
      {spec.reference && after !== null && <NameOfNew reference={spec.reference} />}
      <ComparedValue spec={{ ...spec, action: "allow" }} value={after} other={before} paths={paths} />
    </>
  );
  return (
    <div className="px-3 py-2">
      <dt className="wrap-anywhere mb-0.5 font-medium text-muted text-xs">{spec.label}</dt>
      {mode === "create" ? (
        <dd>{entered}</dd>
      ) : (
        <dd className="grid grid-cols-[minmax(0,1fr)_auto_minmax(0,1fr)] gap-2">
          <div data-side="old" className="rounded-md bg-subtle px-2 py-1 text-muted">
            {spec.reference && <NameOfOld reference={spec.reference} />}
            {before === undefined ? (
              <i>Not shown</i>
            ) : (
              <ComparedValue spec={spec} value={before} other={after} paths={paths} />
            )}
          </div>
          <span className="mt-1.5 text-faint">
            <ArrowRight />
            <span className="sr-only">becomes</span>
          </span>
          <div data-side="new" className="rounded-md bg-accent-soft px-2 py-1">
            {entered}
          </div>
        </dd>
      )}
    </div>
  );
}
