"use client";

import { ChevronDown, Download } from "lucide-react";
import { useQueryState } from "nuqs";
import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";
import { Menu, MenuContent, MenuItem, MenuLabel, MenuTrigger } from "@/components/ui/menu";
import { EXPORT_FORMATS, type ExportFormat } from "@/lib/wire/exports";
import type { GivenFilters } from "../audit-url";
import { ExportProgressCard } from "./export-progress-card";
import { useAuditExport } from "./use-audit-export";

const CHOICES: Record<ExportFormat, { label: string; hint: string }> = {
  csv: { label: "CSV", hint: "For spreadsheets" },
  jsonl: { label: "JSON Lines", hint: "For scripts" },
  parquet: { label: "Parquet", hint: "For analytics" },
};

export function ExportMenu({ filters: shown }: { filters: GivenFilters & { store?: string } }): ReactElement {
  const { store: _store, ...filters } = shown;
  const [store] = useQueryState("store");
  const { progress, isBusy, start, cancel } = useAuditExport();
  const isFiltered = Object.keys(filters).length > 0;
  return (
    <>
      <Menu>
        <MenuTrigger asChild>
          <Button>
            <Download /> Export <ChevronDown className="text-muted" />
          </Button>
        </MenuTrigger>
        <MenuContent className="w-64">
          <MenuLabel>
            {isBusy ? "An export is running" : isFiltered ? "All records that match the filters" : "The whole log"}
            {store && ", from the database"}
          </MenuLabel>
          {EXPORT_FORMATS.map((format) => (
            <MenuItem key={format} disabled={isBusy} onSelect={() => start(format, filters)}>
              {CHOICES[format].label} <span className="ml-auto text-muted text-xs">{CHOICES[format].hint}</span>
            </MenuItem>
          ))}
        </MenuContent>
      </Menu>
      {progress && <ExportProgressCard progress={progress} onCancel={cancel} />}
    </>
  );
}
