import { ChevronDown, Download } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";
import { Menu, MenuContent, MenuItem, MenuLabel, MenuTrigger } from "@/components/ui/menu";
import type { FileFormat } from "@/lib/wire/exports";
import { ExportProgressCard } from "./export-progress-card";
import { type DownloadRequest, useDownload } from "./use-download";

const CHOICES: Record<FileFormat, { label: string; hint: string }> = {
  csv: { label: "CSV", hint: "For spreadsheets" },
  xlsx: { label: "Excel", hint: "Keeps leading zeros" },
  jsonl: { label: "JSON Lines", hint: "For scripts" },
  parquet: { label: "Parquet", hint: "For analytics" },
};

export interface FormatMenuProps {
  formats: readonly FileFormat[];
  /** Which records the file will hold, in words. */
  scope: string;
  request: DownloadRequest;
  disabled?: boolean;
}

/** The Export button, and the progress of the download that it starts. */
export function FormatMenu({ formats, scope, request, disabled }: FormatMenuProps): ReactElement {
  const { running, start, cancel } = useDownload();
  return (
    <>
      <Menu>
        <MenuTrigger asChild>
          <Button disabled={disabled}>
            <Download /> <span className="max-sm:sr-only">Export</span> <ChevronDown className="text-muted" />
          </Button>
        </MenuTrigger>
        <MenuContent className="w-64">
          <MenuLabel>{running ? "An export is running" : scope}</MenuLabel>
          {formats.map((format) => (
            <MenuItem key={format} disabled={running !== null} onSelect={() => start(request, format)}>
              {CHOICES[format].label} <span className="ml-auto text-muted text-xs">{CHOICES[format].hint}</span>
            </MenuItem>
          ))}
        </MenuContent>
      </Menu>
      {running && <ExportProgressCard {...running} onCancel={cancel} />}
    </>
  );
}
