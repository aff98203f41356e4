import { type ReactElement, type ReactNode, useEffect, useId, useRef } from "react";
import type { Change } from "@/components/form/draft/changes";
import { useReference } from "@/components/form/reference/use-reference";
import { Button } from "@/components/ui/button";
import { FieldValue } from "@/components/values/field-value";
import { DefaultMarker } from "@/components/values/markers";
import type { FieldReference, FieldSpec } from "@/lib/views/field";
import { labelFor } from "@/lib/views/labels";
import type { ToolDescription } from "@/lib/wire/tools";
import { FactList } from "./fact-list";
import type { ToolRecord } from "./tool-props";
import type { ToolRun } from "./use-tool-run";

interface ConfirmationProps {
  tool: ToolDescription;
  record: ToolRecord | undefined;
  run: ToolRun;
  /** Why the last try failed. */
  children: ReactNode;
}

export function Confirmation({ tool, record, run, children }: ConfirmationProps): ReactElement {
  const { draft, reviewed = [], write } = run;
  const id = useId();
  // The question takes the focus and not the button, so that a held Enter key confirms nothing.
  const question = useRef<HTMLParagraphElement>(null);
  useEffect(() => question.current?.focus(), []);
  const facts = draft.fields.flatMap((field): [string, ReactNode][] => {
    const shown = shownValue(
      field.spec,
      reviewed.find((change) => change.field === field),
    );
    return shown ? [[field.spec.label, shown]] : [];
  });
  return (
    <section aria-labelledby={id} className="flex flex-col gap-3">
      <p id={id} ref={question} tabIndex={-1} className="wrap-anywhere font-medium outline-none">
        Run “{labelFor(tool.name)}”{record && ` on “${record.title}”`}
        {facts.length > 0 && " with these values"}?
      </p>
      <FactList facts={facts} />
      {children}
      <div className="flex flex-wrap justify-end gap-2">
        <Button disabled={write.isBusy} onClick={run.back}>
          Back
        </Button>
        <Button
          variant={tool.destructive ? "danger" : "primary"}
          busy={write.isBusy}
          // The second click of a double click on Review may land here.
          onClick={(event) => event.detail > 1 || void run.confirm()}
        >
          Confirm and run
        </Button>
      </div>
    </section>
  );
}

function shownValue(spec: FieldSpec, change: Change | undefined): ReactNode {
  if (!change) return spec.default !== undefined && <DefaultMarker sql={spec.default} />;
  return (
    <>
      <FieldValue field={spec} value={change.after} />
      {spec.reference && <RecordName reference={spec.reference} />}
    </>
  );
}

function RecordName({ reference }: { reference: FieldReference }): ReactElement {
  return <span className="ml-2 text-muted">{useReference(reference).target?.label}</span>;
}
