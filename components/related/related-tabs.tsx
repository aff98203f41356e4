import { useQueryState } from "nuqs";
import type { ReactElement } from "react";
import { pagePaths } from "@/components/api/paths";
import { Badge } from "@/components/ui/badge";
import { Skeleton } from "@/components/ui/skeleton";
import { Tabs, TabsContent, TabsList, TabsTrigger } from "@/components/ui/tabs";
import type { JsonObject } from "@/lib/views/json";
import { labelFor } from "@/lib/views/labels";
import type { ModelDescription, RelationSummary } from "@/lib/wire/models";
import type { RecordRow } from "@/lib/wire/records";
import { listableRelations } from "./related-links";
import { RelatedFailure, RelatedList } from "./related-list";
import { useReferredValues, useRelated } from "./use-related";

export interface RelatedTabsProps {
  description: ModelDescription;
  row: RecordRow;
  /** The view in the address, to come back to. */
  view: string;
}

/** Each count is an audited read, so a later tab is counted only once it is opened. */
const COUNTED_AT_ONCE = 8;

/** The records that refer to this one, a tab for each relation. The open tab is in the address. */
export function RelatedTabs({ description, row, view }: RelatedTabsProps): ReactElement | null {
  const relations = listableRelations(description);
  const [asked, setAsked] = useQueryState("related");
  const { values, error } = useReferredValues(description.name, row, relations);
  const open = relations.find(({ name }) => name === asked) ?? relations[0];
  if (!open) return null;
  const address = new URLSearchParams({ ...(view && { view }), related: open.name });
  const back = `${pagePaths.record(description.name, row.key ?? "")}?${address}`;
  return (
    <Tabs value={open.name} onValueChange={setAsked} activationMode="manual" className="flex min-w-0 flex-col gap-3">
      <h2 className="sr-only">Related records</h2>
      <TabsList aria-label="Related records">
        {relations.map((relation, at) => (
          <Tab
            key={relation.name}
            relation={relation}
            values={values}
            isCounted={at < COUNTED_AT_ONCE || relation === open}
          />
        ))}
      </TabsList>
      <TabsContent key={open.name} value={open.name} tabIndex={-1} className="outline-none">
        {error ? <RelatedFailure error={error} /> : <Panel relation={open} values={values} back={back} />}
      </TabsContent>
    </Tabs>
  );
}

interface RelationProps {
  relation: RelationSummary;
  values: JsonObject | undefined;
}

function Tab({ relation, values, isCounted }: RelationProps & { isCounted: boolean }): ReactElement {
  const { found, count } = useRelated(relation, values, isCounted);
  return (
    <TabsTrigger value={relation.name}>
      {found && relation.name === relation.model ? found.target.label : labelFor(relation.name)}{" "}
      {count && (
        <Badge className="tabular-nums">
          {count.count.toLocaleString("en-US")}
          {count.accuracy !== "exact" && "+"}
        </Badge>
      )}
    </TabsTrigger>
  );
}

function Panel({ relation, values, back }: RelationProps & { back: string }): ReactElement {
  const { found, count, error } = useRelated(relation, values, true);
  if (error) return <RelatedFailure error={error} />;
  if (!found) return <Skeleton className="h-24" />;
  if (!found.filters) return <p className="text-muted">Nothing can refer to this record while its key is NULL.</p>;
  return <RelatedList target={found.target} link={found.link} filters={found.filters} count={count} back={back} />;
}
