import { CircleHelp } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { counted } from "@/lib/views/labels";
import type { ImportQuestion } from "@/lib/wire/imports";

export interface QuestionProps {
  question: ImportQuestion;
  /** How many wait behind it. */
  more: number;
  onAnswer(value: string | null): void;
  /** Further ways to answer. */
  children?: ReactNode;
}

export function Question({ question, more, onAnswer, children }: QuestionProps): ReactElement {
  return (
    <Banner tone="warning" icon={CircleHelp} aria-live="polite">
      <fieldset className="min-w-0">
        <legend className="font-medium">{question.message}</legend>
        <div className="mt-2 flex flex-wrap items-center gap-2">
          {question.choices.map(({ value, label }) => (
            <Button key={value} size="sm" onClick={() => onAnswer(value)}>
              {label}
            </Button>
          ))}
          {children}
          {question.option === "time_zone" && <span>Or name another under “How the file is read”.</span>}
        </div>
        {more > 0 && <p className="mt-2 text-xs">{counted(more, "more question")} to go.</p>}
      </fieldset>
    </Banner>
  );
}
