import type { ReactElement } from "react";
import { Labelled } from "@/components/review/labelled";
import { modelOptions } from "@/components/review/model-options";
import { Picker } from "@/components/review/picker";
import type { Preview } from "@/lib/wire/preview";
import { NO_PLACE } from "./preview-url";
import { NeededValues, SubjectPicker } from "./subject-controls";
import type { PreviewState } from "./use-preview";

export const CONTROL_ROW = "grid grid-cols-2 items-end gap-2.5 sm:flex sm:flex-wrap";

export function PreviewControls({ preview, state }: { preview: Preview; state: PreviewState }): ReactElement {
  const { subject } = preview;
  return (
    <div className={CONTROL_ROW}>
      <SubjectPicker label="Role or person" choices={preview} subject={subject} onChoose={state.chooseSubject} />
      {subject?.model && (
        <Labelled label="Model" className="col-span-2 sm:w-52">
          {(id) => (
            <Picker
              id={id}
              subject="models"
              options={modelOptions(subject.models)}
              value={subject.model}
              placeholder={subject.model ?? ""}
              onChange={(model) => state.change({ ...NO_PLACE, model })}
            />
          )}
        </Labelled>
      )}
      <NeededValues needs={subject?.needs ?? []} values={state.params.values} onEnter={state.enterValue} />
    </div>
  );
}
