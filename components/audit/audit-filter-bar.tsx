import { ListFilter, X } from "lucide-react";
import { type ReactElement, useState } from "react";
import { Labelled } from "@/components/review/labelled";
import { modelOptions } from "@/components/review/model-options";
import { Picker } from "@/components/review/picker";
import { TextControl } from "@/components/review/text-control";
import { Button } from "@/components/ui/button";
import { Select } from "@/components/ui/select";
import { labelFor } from "@/lib/views/labels";
import type { Viewer } from "@/lib/wire/viewer";
import { KNOWN_ACTIONS } from "./action-looks";
import { TimeFilter } from "./time-filter";
import type { AuditFiltersState } from "./use-audit-filters";

type TextFilter = "user_id" | "tenant_id" | "tool_name" | "trace_id";
const FOLDED = ["timestamp_gte", "timestamp_lt", "tenant_id", "tool_name", "trace_id"] as const;

export function AuditFilterBar({ viewer, state }: { viewer: Viewer; state: AuditFiltersState }): ReactElement {
  const { params, change } = state;
  const [wantsMore, setWantsMore] = useState(false);
  // A filter that is in force is never out of sight.
  const usesMore = FOLDED.some((name) => params[name] !== null);
  const actions = new Set([...KNOWN_ACTIONS, ...(params.action ? [params.action] : [])]);

  const text = (name: TextFilter, label: string, placeholder: string): ReactElement => (
    <Labelled label={label} className="sm:w-52">
      {(id) => (
        <TextControl
          id={id}
          value={params[name] ?? ""}
          placeholder={placeholder}
          onCommit={(next) => change({ [name]: next || null })}
        />
      )}
    </Labelled>
  );
  const time = (name: "timestamp_gte" | "timestamp_lt", label: string): ReactElement => (
    <Labelled label={label} className="col-span-2 sm:w-52">
      {(id) => <TimeFilter id={id} value={params[name]} onChange={(instant) => change({ [name]: instant })} />}
    </Labelled>
  );
  const row = "grid grid-cols-2 items-end gap-2.5 sm:flex sm:flex-wrap";
  return (
    <search aria-label="Filters" className="flex flex-col gap-2.5">
      <div className={row}>
        {text("user_id", "Person", "User ID, usually the email")}
        <Labelled label="Model" className="sm:w-52">
          {(id) => (
            <Picker
              id={id}
              subject="models"
              options={[{ value: "", label: "Any model" }, ...modelOptions(viewer.models)]}
              value={params.model ?? ""}
              placeholder={params.model ?? ""}
              onChange={(model) => change({ model: model || null })}
            />
          )}
        </Labelled>
        <Labelled label="Action" className="sm:w-52">
          {(id) => (
            <Select
              id={id}
              value={params.action ?? ""}
              onChange={({ target }) => change({ action: target.value || null })}
            >
              <option value="">Any action</option>
              {[...actions].map((action) => (
                <option key={action} value={action}>
                  {labelFor(action)}
                </option>
              ))}
            </Select>
          )}
        </Labelled>
        <Labelled label="Outcome" className="sm:w-52">
          {(id) => (
            <Select
              id={id}
              value={String(params.success ?? "")}
              onChange={({ target }) => change({ success: target.value === "" ? null : target.value === "true" })}
            >
              <option value="">Any outcome</option>
              <option value="true">Succeeded</option>
              <option value="false">Refused or failed</option>
            </Select>
          )}
        </Labelled>
        {!usesMore && (
          <Button
            variant="ghost"
            className="justify-self-start"
            aria-expanded={wantsMore}
            onClick={() => setWantsMore(!wantsMore)}
          >
            <ListFilter /> More filters
          </Button>
        )}
        {state.isFiltered && (
          <Button variant="ghost" className="justify-self-start" onClick={state.clear}>
            <X /> Clear
          </Button>
        )}
      </div>
      {(usesMore || wantsMore) && (
        // Emptying the last of these must not take it away from under the cursor.
        <div className={row} onFocusCapture={() => setWantsMore(true)}>
          {time("timestamp_gte", "From (UTC)")}
          {time("timestamp_lt", "Before (UTC)")}
          {text("tenant_id", "Tenant", viewer.tenant_id ?? "Any tenant")}
          {text("tool_name", "Tool", "Such as query")}
          {text("trace_id", "Trace", "Trace ID")}
        </div>
      )}
    </search>
  );
}
