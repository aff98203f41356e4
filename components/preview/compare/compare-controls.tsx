import type { ReactElement } from "react";
import { ListSearch } from "@/components/records/list-search";
import { Labelled } from "@/components/review/labelled";
import { modelOptions } from "@/components/review/model-options";
import { Picker } from "@/components/review/picker";
import type { Comparison } from "@/lib/wire/comparison";
import { CONTROL_ROW } from "../preview-controls";
import { NeededValues, SubjectPicker, withValue } from "../subject-controls";
import type { CompareParams } from "./compare-url";

export interface CompareControlsProps {
  comparison: Comparison;
  params: CompareParams;
  change(changes: Partial<CompareParams>): void;
}

const SIDES = [
  { label: "First role or person", role: "role", person: "person", values: "values" },
  { label: "Second role or person", role: "other_role", person: "other_person", values: "other_values" },
] as const;

export function CompareControls(props: CompareControlsProps): ReactElement {
  const { comparison, params, change } = props;
  // Once a side changes, the defaults might too.
  const place = { model: comparison.record ? comparison.model : params.model };
  return (
    <>
      <div className="grid gap-2.5 md:grid-cols-2">
        {SIDES.map(({ label, role, person, values }, index) => {
          const subject = comparison.sides[index]?.subject ?? null;
          return (
            <fieldset key={label} aria-label={label} className="min-w-0 rounded-lg border bg-subtle p-3">
              <div className={CONTROL_ROW}>
                <SubjectPicker
                  label={label}
                  choices={comparison}
                  subject={subject}
                  onChoose={(chosen) =>
                    change({ ...place, [role]: chosen.role, [person]: chosen.person, [values]: null })
                  }
                />
                <NeededValues
                  needs={subject?.needs ?? []}
                  values={params[values]}
                  onEnter={(name, text) => change({ [values]: withValue(params[values], name, text) })}
                />
              </div>
            </fieldset>
          );
        })}
      </div>
      {!comparison.sides.includes(null) && <RecordControls {...props} />}
    </>
  );
}

function RecordControls({ comparison, params, change }: CompareControlsProps): ReactElement {
  const { models, model, records, record } = comparison;
  return (
    <div className={CONTROL_ROW}>
      <Labelled label="Model" className="sm:w-52">
        {(id) => (
          <Picker
            id={id}
            subject="models"
            options={modelOptions(models)}
            value={model}
            placeholder={model ?? "None"}
            onChange={(chosen) => change({ model: chosen, key: null, search: null })}
          />
        )}
      </Labelled>
      <Labelled label="Record" className="sm:w-64">
        {(id) => (
          <Picker
            id={id}
            subject="listed records"
            options={records.map(({ key, label }) => ({
              value: key,
              label,
              detail: key.startsWith("~") ? undefined : key,
            }))}
            value={record?.key ?? null}
            placeholder={record?.label ?? "None"}
            onChange={(key) => change({ model, key })}
          />
        )}
      </Labelled>
      <div className="col-span-2 flex sm:w-72">
        <ListSearch
          key={model}
          label="Find another record"
          search={params.search ?? ""}
          onSearch={(text) => change({ model, search: text || null, key: null })}
        />
      </div>
    </div>
  );
}
