import { Braces, ListX } from "lucide-react";
import type { ReactElement } from "react";
import { Labelled } from "@/components/review/labelled";
import { modelOptions } from "@/components/review/model-options";
import { Picker } from "@/components/review/picker";
import { Button, ButtonLink } from "@/components/ui/button";
import type { ModelPolicy, PolicyDescription } from "@/lib/wire/policy";
import { RoleFilter } from "./grid/role-filter";
import { policyHref } from "./policy-url";
import type { PolicyState } from "./use-policy";
import { WHOLE_VIEW } from "./views/view-labels";

export interface ModelToolbarProps {
  model: ModelPolicy;
  models: PolicyDescription["models"];
  state: PolicyState;
}

export function ModelToolbar({ model, models, state }: ModelToolbarProps): ReactElement {
  return (
    <div className="-mt-1 flex flex-wrap items-end gap-2">
      <Labelled label="Model" className="w-full sm:w-72">
        {(id) => (
          <Picker
            id={id}
            subject="models"
            options={modelOptions(models)}
            value={model.name}
            placeholder={model.label}
            onChange={state.chooseModel}
          />
        )}
      </Labelled>
      <RoleFilter roles={model.roles} only={state.only} onChange={state.chooseRoles} />
      <Button className="sm:ml-auto" onClick={() => state.chooseView({ view: WHOLE_VIEW })}>
        <Braces className="size-3.5" /> Views as JSON Schema
      </Button>
      <ButtonLink href={policyHref({ show: "unnamed", model: model.name, only: state.only })}>
        <ListX className="size-3.5" /> Columns that no rule names
      </ButtonLink>
    </div>
  );
}
