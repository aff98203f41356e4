import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";
import { counted } from "@/lib/views/labels";
import type { ImportReply } from "@/lib/wire/imports";
import type { ModelDescription } from "@/lib/wire/models";
import { MappingTable } from "./mapping-table";
import { withAnswer, withMapping } from "./options";
import { Question } from "./question";
import { ReadingOptions } from "./reading-options";
import { StepFooter } from "./step-footer";
import { StepHeading } from "./step-heading";
import type { Import } from "./use-import";

export function ColumnsStep({ model, work }: { model: ModelDescription; work: Import }): ReactElement {
  const { reply, options, running, setOptions } = work;
  const { columns = [], questions = [] } = reply?.layout ?? {};
  const [question] = questions;
  const unmatched = questions.filter(({ option }) => option === "mapping");
  const leaveAllOut = (): void =>
    setOptions(unmatched.reduce((sum, each) => withAnswer(sum, columns, each, null), options));
  return (
    <>
      {reply && (
        <>
          <div>
            <StepHeading>Match the columns</StepHeading>
            <p className="text-muted">
              The file has {counted(reply.layout.row_count, "row")}. {matchingInWords(model, reply)}
            </p>
          </div>
          {question && (
            <Question
              question={question}
              more={questions.length - 1}
              onAnswer={(value) => setOptions(withAnswer(options, columns, question, value))}
            >
              {question.option === "mapping" && unmatched.length > 1 && (
                <Button size="sm" onClick={leaveAllOut}>
                  Leave out all {unmatched.length} unmatched columns
                </Button>
              )}
            </Question>
          )}
          <MappingTable
            reply={reply}
            chosen={options.mapping}
            onChange={(id, field) => setOptions(withMapping(options, columns, id, field))}
          />
        </>
      )}
      <ReadingOptions options={options} layout={reply?.layout} onChange={setOptions} />
      <StepFooter work={work}>
        <Button variant="primary" busy={running !== undefined} disabled={question !== undefined} onClick={work.dryRun}>
          See what would change
        </Button>
        {question && !running && <p className="text-muted">Answer the question above first.</p>}
      </StepFooter>
    </>
  );
}

function matchingInWords({ permissions }: ModelDescription, { matched_by, fields }: ImportReply): string {
  if (matched_by.length === 0) {
    return permissions.create === "deny"
      ? "Your role can only change records, so the file needs their key."
      : "No column holds the key, so every row is a new record.";
  }
  const labels = matched_by.map((name) => fields.find((field) => field.name === name)?.label ?? name);
  return `A row whose ${labels.join(" and ")} is found changes that record, in the columns that differ.`;
}
