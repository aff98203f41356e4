import { useQuery } from "@tanstack/react-query";
import type { ReactElement } from "react";
import { toApiError } from "@/components/api/api-error";
import { apiFetch } from "@/components/api/api-fetch";
import { apiPaths } from "@/components/api/paths";
import { queryKeys } from "@/components/api/query-keys";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { Skeleton } from "@/components/ui/skeleton";
import type { ModelDescription } from "@/lib/wire/models";
import type { ToolDescription } from "@/lib/wire/tools";
import type { ToolSetting } from "./tool-props";
import { ToolRunner } from "./tool-runner";

/** Fetches what a tool's form is derived from, then shows it. */
export function ToolPanel({ name, ...setting }: ToolSetting & { name: string }): ReactElement {
  const offered = useQuery({
    queryKey: queryKeys.tools(),
    queryFn: ({ signal }) => apiFetch<{ tools: ToolDescription[] }>(apiPaths.tools(), { signal }),
  });
  const tool = offered.data?.tools.find((each) => each.name === name);
  const picksFrom = tool?.key_parameter !== undefined && !setting.record ? tool.model : undefined;
  // If this fails, the key is typed instead of picked.
  const model = useQuery({
    queryKey: queryKeys.model(picksFrom ?? ""),
    queryFn: ({ signal }) => apiFetch<ModelDescription>(apiPaths.model(picksFrom ?? ""), { signal }),
    enabled: picksFrom !== undefined,
    staleTime: Number.POSITIVE_INFINITY,
  });

  if (tool && !model.isLoading) return <ToolRunner tool={tool} model={model.data} {...setting} />;
  if (offered.isFetching || offered.isPending || model.isLoading) return <Skeleton className="h-28" />;
  return (
    <Banner
      tone="danger"
      title="The tool could not be loaded"
      actions={<Button onClick={() => void offered.refetch()}>Try again</Button>}
    >
      {offered.error ? toApiError(offered.error).message : "Your role no longer has this tool."}
    </Banner>
  );
}
