import { type ReactElement, useState } from "react";
import { pagePaths } from "@/components/api/paths";
import type { DraftForm } from "@/components/form/use-draft-form";
import { LoadingRows } from "@/components/review/loading-rows";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import type { RecordChange } from "@/lib/wire/record-audit";
import { ChangeCard } from "./change-card";
import { ofEarlierRecords } from "./earlier-records";
import { Revert } from "./revert";
import { useHistory } from "./use-history";

export interface HistoryListProps {
  model: string;
  recordKey: string;
  /** The history is read again when this changes. */
  version: number | string;
  /** The role has the audit section. */
  canAudit: boolean;
  /** The form that Revert fills. Absent when the record can't be edited. */
  draft?: DraftForm;
}

export function HistoryList({ model, recordKey, version, canAudit, draft }: HistoryListProps): ReactElement {
  const { changes, fields, isDeleted, error, isFetching, hasOlder, loadOlder, retry } = useHistory(
    model,
    recordKey,
    version,
  );
  const [reverting, setReverting] = useState<{ change: RecordChange; attempt: number }>();
  const revert = (change: RecordChange): void => setReverting({ change, attempt: (reverting?.attempt ?? 0) + 1 });
  const earlier = ofEarlierRecords(changes ?? [], isDeleted);
  return (
    <>
      {draft && reverting && (
        <Revert
          key={reverting.attempt}
          change={reverting.change}
          fields={fields}
          draft={draft}
          onDone={() => setReverting(undefined)}
        />
      )}
      {!changes && !error && <LoadingRows label="Loading the history" />}
      {changes?.length === 0 && !hasOlder && (
        <p className="text-muted">The audit log holds no change to this record that your role can see.</p>
      )}
      {changes && changes.length > 0 && (
        <ol className="flex flex-col gap-3">
          {changes.map((change) => (
            <li key={change.id}>
              <ChangeCard
                change={change}
                fields={fields}
                canAudit={canAudit}
                isOfEarlierRecord={earlier.has(change.id)}
                restoreHref={pagePaths.restore(model, recordKey, change.id)}
                onRevert={draft && (() => revert(change))}
              />
            </li>
          ))}
        </ol>
      )}
      {error && (
        <Banner tone="danger" title="The history can't be shown" actions={<Button onClick={retry}>Try again</Button>}>
          {error.message}
        </Banner>
      )}
      {hasOlder && !error && (
        <Button className="self-start" busy={isFetching} onClick={loadOlder}>
          Show older changes
        </Button>
      )}
    </>
  );
}
