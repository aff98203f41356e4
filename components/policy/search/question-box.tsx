import { type ReactElement, useState } from "react";
import { Button } from "@/components/ui/button";
import { SearchInput } from "@/components/ui/search-input";

export interface QuestionBoxProps {
  question: string;
  onAsk(question: string): void;
}

/** It asks on Enter, since each question is recorded and half of one has no answer. */
export function QuestionBox({ question, onAsk }: QuestionBoxProps): ReactElement {
  const [draft, setDraft] = useState({ over: question, text: question });
  if (draft.over !== question) setDraft({ over: question, text: question });
  return (
    <search>
      <form
        className="flex gap-2 max-sm:mb-1.5"
        onSubmit={(event) => {
          event.preventDefault();
          onAsk(draft.text.trim());
        }}
      >
        <SearchInput
          aria-label="Ask who can read or change something"
          placeholder="Who can read customers.ssn?"
          className="w-68 sm:w-80"
          value={draft.text}
          onChange={({ target }) => {
            setDraft({ over: question, text: target.value });
            if (target.value === "" && question !== "") onAsk("");
          }}
        />
        <Button type="submit">Ask</Button>
      </form>
    </search>
  );
}
