// The two questions that a reviewer asks most, each as a form of one step.

import { CalendarSearch, UserSearch } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactElement, useId, useState } from "react";
import { pagePaths } from "@/components/api/paths";
import { Labelled } from "@/components/review/labelled";
import { modelOptions } from "@/components/review/model-options";
import { Picker } from "@/components/review/picker";
import { Button } from "@/components/ui/button";
import { Input } from "@/components/ui/input";
import type { Viewer } from "@/lib/wire/viewer";
import { yesterdayHref } from "./audit-url";
import { zoneName } from "./local-time";
import { QuestionPopover } from "./question-popover";

export interface RecordQuestionProps {
  viewer: Viewer;
  model?: string | null;
  recordKey?: string | null;
}

export function RecordQuestion(props: RecordQuestionProps): ReactElement | null {
  if (props.viewer.models.length === 0) return null;
  return (
    <QuestionPopover icon={UserSearch} question="Who saw a record?">
      {(close) => <RecordForm {...props} onAsked={close} />}
    </QuestionPopover>
  );
}

export function RecordForm({ viewer, onAsked, ...given }: RecordQuestionProps & { onAsked?(): void }): ReactElement {
  const router = useRouter();
  const [model, setModel] = useState(given.model ?? viewer.models[0]?.name ?? "");
  const ask = (form: FormData): void => {
    router.push(pagePaths.readers(model, String(form.get("key")).trim()));
    onAsked?.();
  };
  return (
    <form action={ask} className="flex flex-col gap-2.5">
      <Labelled label="Model">
        {(id) => (
          <Picker
            id={id}
            subject="models"
            options={modelOptions(viewer.models)}
            value={model}
            placeholder={model}
            onChange={setModel}
          />
        )}
      </Labelled>
      <Labelled label="Record's key">
        {(id) => (
          <Input
            id={id}
            name="key"
            {...WHOLE_VALUE}
            defaultValue={given.recordKey ?? ""}
            placeholder="As in its page's address, such as 42"
          />
        )}
      </Labelled>
      <Button type="submit" variant="primary">
        Show who saw or changed it
      </Button>
    </form>
  );
}

const WHOLE_VALUE = { required: true, pattern: ".*\\S.*", autoComplete: "off", spellCheck: false };

export interface PersonQuestionProps {
  people: string[];
  store: string | null;
}

/** `people` are offered as the reader types. */
export function PersonQuestion({ people, store }: PersonQuestionProps): ReactElement {
  const router = useRouter();
  const listId = useId();
  return (
    <QuestionPopover icon={CalendarSearch} question="What did someone do yesterday?">
      {(close) => (
        <form
          className="flex flex-col gap-2.5"
          action={(form) => {
            router.push(yesterdayHref(String(form.get("person")).trim(), store));
            close();
          }}
        >
          <Labelled label="Person">
            {(id) => <Input id={id} name="person" list={listId} {...WHOLE_VALUE} placeholder="Email or user ID" />}
          </Labelled>
          <datalist id={listId}>
            {[...new Set(people)].map((person) => (
              <option key={person} value={person} />
            ))}
          </datalist>
          <Button type="submit" variant="primary">
            Show their day
          </Button>
          <p className="text-faint text-xs">From midnight to midnight in your zone, {zoneName()}.</p>
        </form>
      )}
    </QuestionPopover>
  );
}
