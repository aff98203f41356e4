"use client";

import { useQueryState } from "nuqs";
import type { ReactElement } from "react";
import { FormatMenu } from "@/components/export/format-menu";
import { EXPORT_FORMATS } from "@/lib/wire/exports";
import type { GivenFilters } from "../audit-url";

export function ExportMenu({ filters: shown }: { filters: GivenFilters & { store?: string } }): ReactElement {
  const { store: _store, ...filters } = shown;
  const [store] = useQueryState("store");
  const which = Object.keys(filters).length > 0 ? "All records that match the filters" : "The whole log";
  return (
    <FormatMenu
      formats={EXPORT_FORMATS}
      scope={store ? `${which}, from the database` : which}
      request={{ subject: "the audit log", path: "/api/v1/audit", query: filters }}
    />
  );
}
