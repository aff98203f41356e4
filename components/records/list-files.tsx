import { Upload } from "lucide-react";
import type { ReactElement } from "react";
import { apiPaths, pagePaths } from "@/components/api/paths";
import { FormatMenu } from "@/components/export/format-menu";
import { useIsViewingAs } from "@/components/shell/view-as-context";
import { ButtonLink } from "@/components/ui/button";
import { LIST_EXPORT_FORMATS, type ListExportQuery } from "@/lib/wire/exports";
import type { ModelDescription } from "@/lib/wire/models";
import type { ListState } from "./use-list-state";

/** The ways from a list to a file and back, for a role that may use them. */
export function ListFiles({ description, state }: { description: ModelDescription; state: ListState }): ReactElement {
  const { name, label, permissions, can_export } = description;
  const mayImport = !useIsViewingAs() && (permissions.create !== "deny" || permissions.update !== "deny");
  const { matches, order, shown, view } = state;
  const query: Omit<ListExportQuery, "format"> = {
    ...matches,
    order,
    view: view || undefined,
    select: [...shown.fields, ...shown.relations.map((relation) => relation.name)],
  };
  return (
    <>
      {mayImport && (
        <ButtonLink href={pagePaths.import(name)}>
          <Upload /> <span className="max-sm:sr-only">Import</span>
        </ButtonLink>
      )}
      {can_export && (
        <FormatMenu
          formats={LIST_EXPORT_FORMATS}
          scope={`${matches.filters || matches.search ? "All matching" : "All"} records, as shown`}
          request={{ subject: label, path: apiPaths.model(name), query }}
          disabled={state.isDamaged}
        />
      )}
    </>
  );
}
