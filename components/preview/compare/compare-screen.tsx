import { Columns2, Inbox, Lock } from "lucide-react";
import { useQueryStates } from "nuqs";
import type { ReactElement } from "react";
import { LoadFailure } from "@/components/review/load-failure";
import { LoadingRows } from "@/components/review/loading-rows";
import { type BoundAction, useActionQuery } from "@/components/review/use-action-query";
import { EmptyState } from "@/components/ui/empty-state";
import type { Comparison } from "@/lib/wire/comparison";
import { CompareControls, type CompareControlsProps } from "./compare-controls";
import { COMPARE_PARAMS, type CompareParams, compareHref, comparisonQuery } from "./compare-url";
import { ComparisonTable } from "./comparison-table";

export function CompareScreen({ action }: { action: BoundAction }): ReactElement {
  const [params, setParams] = useQueryStates(COMPARE_PARAMS, { history: "push" });
  const { data, error, isStale, reload } = useActionQuery<Comparison>("compare", action, comparisonQuery(params));
  const change = (changes: Partial<CompareParams>): void => void setParams(changes);
  const wayOut = { label: "Start over", href: compareHref({}) };
  if (error)
    return <LoadFailure title="The comparison can't be shown" error={error} onRetry={reload} wayOut={wayOut} />;
  if (!data) return <LoadingRows label="Loading the comparison" />;
  return (
    <>
      <CompareControls comparison={data} params={params} change={change} />
      <div aria-busy={isStale} className="flex flex-col gap-3 aria-busy:opacity-60">
        <CompareBody comparison={data} params={params} change={change} />
      </div>
    </>
  );
}

function CompareBody({ comparison, params, change }: CompareControlsProps): ReactElement {
  const { record, refusal, fields } = comparison;
  const [left, right] = comparison.sides;
  if (!left || !right) {
    return (
      <EmptyState icon={Columns2} title="Choose two roles or people">
        See one record as each gets it, or which rule keeps it from them.
      </EmptyState>
    );
  }
  if (refusal)
    return (
      <EmptyState icon={Lock} title="Your own role can't open this">
        {refusal}
      </EmptyState>
    );
  if (!record) {
    return (
      <EmptyState icon={Inbox} title={params.search ? "No rows match" : "No record to compare"}>
        The record is one that your own role can see, in a model whose rows have a key.
      </EmptyState>
    );
  }
  return (
    <ComparisonTable
      title={record.label}
      sides={[left, right]}
      fields={fields}
      onlyDifferences={params.only_differences === true}
      onOnlyDifferences={(isOn) => change({ only_differences: isOn || null })}
    />
  );
}
