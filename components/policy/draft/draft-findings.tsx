import type { ReactElement } from "react";
import { ImpactList } from "@/components/policy/impact/impact-list";
import { LoadFailure } from "@/components/review/load-failure";
import { LoadingRows } from "@/components/review/loading-rows";
import { Panel } from "@/components/review/panel";
import type { BoundAction } from "@/components/review/use-action-query";
import { Badge } from "@/components/ui/badge";
import { FaultList } from "./fault-list";
import { RowImpactTable } from "./row-impact-table";
import type { CheckState } from "./use-draft-check";

export interface DraftFindingsProps {
  state: CheckState;
  isEdited: boolean;
  /** Undefined for a role that may not preview. */
  countRows: BoundAction | undefined;
  onGoTo(line: number): void;
}

/** What stands beside the editor: the draft's faults, or else what it would change. */
export function DraftFindings({ state, isEdited, countRows, onGoTo }: DraftFindingsProps): ReactElement {
  const { check, checkedText, error, reload } = state;
  if (error) {
    const wayOut = { label: "Back to the policy", href: "/policy" };
    return (
      <Panel title="Impact">
        <LoadFailure title="The draft can't be checked" error={error} onRetry={reload} wayOut={wayOut} />
        <p className="border-t px-4 py-3 text-center text-muted">Your draft is kept in this browser.</p>
      </Panel>
    );
  }
  if (!isEdited) {
    return (
      <Panel title="Impact">
        <p className="p-4 text-muted">
          This is the policy in force. Edit it to see who would gain and lose what. Nothing here changes the file.
        </p>
      </Panel>
    );
  }
  if (!check) return <LoadingRows label="Checking the draft" />;
  if (!check.impact) {
    return (
      <Panel title="Faults">
        <FaultList faults={check.faults} onGoTo={onGoTo} />
      </Panel>
    );
  }
  return (
    <>
      <Panel title="Impact" actions={check.impact.widens && <Badge tone="warning">Widens access</Badge>}>
        <div className="p-4">
          <ImpactList impact={check.impact} />
        </div>
      </Panel>
      {check.impact.changes.length > 0 && (
        <Panel title="Rows gained and lost">
          {countRows ? (
            <RowImpactTable action={countRows} draft={checkedText} version={check.version} />
          ) : (
            <p className="p-4 text-muted">
              Counting rows and previewing need the preview section, which your role lacks.
            </p>
          )}
        </Panel>
      )}
    </>
  );
}
