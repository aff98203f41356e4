import { Copy } from "lucide-react";
import type { ReactElement } from "react";
import { Labelled } from "@/components/review/labelled";
import { LoadingRows } from "@/components/review/loading-rows";
import { type BoundAction, useActionQuery } from "@/components/review/use-action-query";
import { Button } from "@/components/ui/button";
import { copyText } from "@/components/ui/copy-text";
import { Dialog, DialogContent } from "@/components/ui/dialog";
import { Select } from "@/components/ui/select";
import type { JsonObject } from "@/lib/views/json";
import { stringifyJson } from "@/lib/views/json-text";
import type { ModelPolicy, RoleViewQuery } from "@/lib/wire/policy";
import { viewLabel } from "./view-labels";

export interface ViewDialogProps {
  action: BoundAction;
  model: ModelPolicy;
  role: string;
  view: string;
  onChange(next: { role?: string; view: string | null }): void;
}

export function ViewDialog({ action, model, role, view, onChange }: ViewDialogProps): ReactElement {
  const request: RoleViewQuery = { role, model: model.name, view };
  const { data, error, isStale } = useActionQuery<JsonObject>("policy-view", action, request);
  const text = data && stringifyJson(data, 2);
  const copy = (
    <Button disabled={!text || isStale} onClick={() => text && copyText(text)}>
      <Copy className="size-3.5" /> Copy
    </Button>
  );
  return (
    <Dialog open onOpenChange={() => onChange({ view: null })}>
      <DialogContent
        size="lg"
        title={`Views of ${model.label}`}
        description="The JSON Schema that the API gives someone in this role."
        footer={copy}
      >
        <div className="mb-3 grid grid-cols-2 gap-3">
          <Labelled label="Role">
            {(id) => (
              <Select id={id} value={role} onChange={({ target }) => onChange({ role: target.value, view })}>
                {withChosen(
                  model.roles.map(({ name }) => name),
                  role,
                ).map((name) => (
                  <option key={name}>{name}</option>
                ))}
              </Select>
            )}
          </Labelled>
          <Labelled label="View">
            {(id) => (
              <Select id={id} value={view} onChange={({ target }) => onChange({ view: target.value })}>
                {withChosen(model.views, view).map((name) => (
                  <option key={name} value={name}>
                    {model.views.includes(name) ? viewLabel(name) : name}
                  </option>
                ))}
              </Select>
            )}
          </Labelled>
        </div>
        <section
          // biome-ignore lint/a11y/noNoninteractiveTabindex: a box that scrolls must be reachable from the keyboard.
          tabIndex={0}
          aria-label="JSON Schema"
          aria-busy={isStale}
          className="h-[48dvh] overflow-auto rounded-md border bg-subtle p-3 aria-busy:opacity-60"
        >
          {error && <p role="alert">{error.message}</p>}
          {text && <pre className="font-mono text-xs">{text}</pre>}
          {!error && !text && <LoadingRows label="Loading the view" />}
        </section>
      </DialogContent>
    </Dialog>
  );
}

/** A link may name what the policy lacks, and a select would then show its first option. */
function withChosen(names: string[], chosen: string): string[] {
  return names.includes(chosen) ? names : [chosen, ...names];
}
