import { useQuery } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import type { ReactElement } from "react";
import { apiFetch } from "@/components/api/api-fetch";
import { apiPaths, pagePaths } from "@/components/api/paths";
import { queryKeys } from "@/components/api/query-keys";
import { useIsViewingAs } from "@/components/shell/view-as-context";
import { ButtonLink } from "@/components/ui/button";
import type { JsonObject } from "@/lib/views/json";
import type { ViewJsonSchema } from "@/lib/views/view-json-schema";
import type { ModelDescription } from "@/lib/wire/models";

interface AddRelatedProps {
  target: ModelDescription;
  link: JsonObject;
  back: string;
}

/** Offered only where the role may set the reference, or the new record would belong elsewhere. */
export function AddRelated({ target, link, back }: AddRelatedProps): ReactElement | null {
  const mayCreate = !useIsViewingAs() && target.permissions.create !== "deny";
  const { data: view } = useQuery({
    queryKey: queryKeys.view(target.name, "create"),
    queryFn: ({ signal }) => apiFetch<ViewJsonSchema>(apiPaths.view(target.name, "create"), { signal }),
    staleTime: Number.POSITIVE_INFINITY,
    enabled: mayCreate,
  });
  if (!mayCreate || !view?.["x-louver-fields"].some(({ name }) => Object.hasOwn(link, name))) return null;
  return (
    <ButtonLink size="sm" href={pagePaths.createLinked(target.name, link, back)}>
      <Plus className="size-3.5 text-muted" />
      Add<span className="sr-only"> to {target.label}</span>
    </ButtonLink>
  );
}
