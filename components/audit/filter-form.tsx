import type { ReactElement } from "react";
import { Labelled } from "@/components/review/labelled";
import { modelOptions } from "@/components/review/model-options";
import { Picker } from "@/components/review/picker";
import { TextControl } from "@/components/review/text-control";
import { Select } from "@/components/ui/select";
import { labelFor } from "@/lib/views/labels";
import { ERROR_STATUS } from "@/lib/wire/errors";
import type { Viewer } from "@/lib/wire/viewer";
import { KNOWN_ACTIONS } from "./action-looks";
import { FILTER_LABELS, type FilterName, outcomeInWords } from "./filter-names";
import type { AuditFiltersState } from "./use-audit-filters";

type TextFilter = Exclude<FilterName, "success">;

/** Every filter's control. Each takes effect at once. */
export function FilterForm({ viewer, state }: { viewer: Viewer; state: AuditFiltersState }): ReactElement {
  const { params, change } = state;
  const labelled = (name: FilterName, control: (id: string) => ReactElement): ReactElement => (
    <div data-filter={name} className="min-w-0">
      <Labelled label={FILTER_LABELS[name]}>{control}</Labelled>
    </div>
  );
  const text = (name: TextFilter, placeholder: string, disabled = false): ReactElement =>
    labelled(name, (id) => (
      <TextControl
        id={id}
        value={params[name] ?? ""}
        placeholder={placeholder}
        disabled={disabled}
        onCommit={(next) => change({ [name]: next || null })}
      />
    ));
  const choice = (name: TextFilter, any: string, known: string[], words: (value: string) => string): ReactElement =>
    labelled(name, (id) => (
      <Select id={id} value={params[name] ?? ""} onChange={({ target }) => change({ [name]: target.value || null })}>
        <option value="">{any}</option>
        {[...new Set([...known, params[name] ?? ""])].filter(Boolean).map((value) => (
          <option key={value} value={value}>
            {words(value)}
          </option>
        ))}
      </Select>
    ));
  return (
    <div className="grid grid-cols-2 gap-2.5 p-3">
      <div className="col-span-2">{text("user_id", "Email or user ID")}</div>
      {text("active_role", "The acting role")}
      {text("tenant_id", viewer.tenant_id ?? "Any tenant")}
      {labelled("model", (id) => (
        <Picker
          id={id}
          subject="models"
          options={[{ value: "", label: "Any model" }, ...modelOptions(viewer.models)]}
          value={params.model ?? ""}
          placeholder={params.model ?? ""}
          onChange={(model) => change({ model: model || null })}
        />
      ))}
      {params.model ? text("record_key", "Its key, such as 42") : text("record_key", "Choose a model first", true)}
      {choice("action", "Any action", KNOWN_ACTIONS, labelFor)}
      {text("tool_name", "Such as query")}
      {labelled("success", (id) => (
        <Select
          id={id}
          value={String(params.success ?? "")}
          onChange={({ target }) => change({ success: target.value === "" ? null : target.value === "true" })}
        >
          <option value="">Any outcome</option>
          <option value="true">{outcomeInWords(true)}</option>
          <option value="false">{outcomeInWords(false)}</option>
        </Select>
      ))}
      {choice("error_code", "Any or none", Object.keys(ERROR_STATUS), String)}
      {text("trace_id", "Trace ID")}
      {text("request_id", "Request ID")}
    </div>
  );
}
