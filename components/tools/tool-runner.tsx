import { type MouseEvent, type ReactElement, useEffect, useRef } from "react";
import { FieldList } from "@/components/form/fields/field-list";
import { FieldsContext } from "@/components/form/fields/fields-context";
import { SignInAgain } from "@/components/form/save/sign-in-again";
import { READ_ONLY_PREVIEW, useIsViewingAs } from "@/components/shell/view-as-context";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import type { ModelDescription } from "@/lib/wire/models";
import type { ToolDescription } from "@/lib/wire/tools";
import { Confirmation } from "./confirmation";
import { ToolOutcome } from "./result/tool-outcome";
import type { ToolSetting } from "./tool-props";
import { useToolRun } from "./use-tool-run";

interface ToolRunnerProps extends ToolSetting {
  tool: ToolDescription;
  /** The model to pick the tool's record from. */
  model: ModelDescription | undefined;
}

/** A tool's form, its confirmation and its result. A read-only tool keeps its form above the result. */
export function ToolRunner({ tool, model, ...setting }: ToolRunnerProps): ReactElement {
  const { operator, record, onClose } = setting;
  const run = useToolRun(tool, model, setting);
  const { draft, reviewed, result, write } = run;
  const isBarred = useIsViewingAs() && !tool.read_only;
  const isDone = result !== undefined && !tool.read_only;
  const showsForm = !reviewed && !isDone;
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => {
    if (showsForm) form.current?.querySelector<HTMLElement>("input, textarea, select, button")?.focus();
  }, [showsForm]);
  const failure = run.failure && (
    <Banner tone="danger" title="The tool did not finish">
      {run.failure}
    </Banner>
  );

  return (
    <div className="flex flex-col gap-4">
      <form
        ref={form}
        noValidate
        hidden={!showsForm}
        className="flex flex-col gap-3"
        onSubmit={(event) => {
          event.preventDefault();
          void run.submit();
        }}
      >
        {draft.fields.length > 0 && <FieldList fields={draft.fields} form={draft.form} seen={draft.seen} canSearch />}
        {showsForm && failure}
        <div className="flex flex-wrap items-center justify-end gap-2">
          {isBarred && <p className="mr-auto text-muted">{READ_ONLY_PREVIEW}</p>}
          {onClose && (
            <Button disabled={write.isBusy} onMouseDown={keepFocus} onClick={onClose}>
              Cancel
            </Button>
          )}
          <Button type="submit" variant="primary" disabled={isBarred} busy={write.isBusy} onMouseDown={keepFocus}>
            {tool.read_only ? "Run" : "Review"}
          </Button>
        </div>
      </form>
      {reviewed && (
        <FieldsContext value={{ ...draft, canSearch: true }}>
          <Confirmation tool={tool} record={tool.key_parameter === undefined ? undefined : record} run={run}>
            {failure}
          </Confirmation>
        </FieldsContext>
      )}
      {result && <ToolOutcome key={result.audit_id} tool={tool} result={result} canAudit={operator.canAudit} />}
      {isDone && (
        <Button autoFocus className="self-end" onClick={onClose ?? run.restart}>
          {onClose ? "Done" : "Start again"}
        </Button>
      )}
      <SignInAgain write={write} email={operator.email} />
    </div>
  );
}

/** Leaving a field may show its error, which would move the button from under the pointer before the click ends. */
function keepFocus(event: MouseEvent): void {
  event.preventDefault();
}
