import { useSyncExternalStore } from "react";
import { toApiError } from "@/components/api/api-error";
import { apiFetch } from "@/components/api/api-fetch";
import { createStore } from "@/components/ui/store";
import { toast } from "@/components/ui/toast";
import type { ExportFormat, ExportProgress } from "@/lib/wire/exports";
import type { GivenFilters } from "../audit-url";
import { recordsInWords } from "./export-progress-card";

const ASK_EVERY_MS = 700;
const MOST_MISSED_ANSWERS = 5;

// Outside React, since a download goes on while its reader opens a record or another page.
const running = createStore<ExportProgress | null>(null);

export interface AuditExport {
  progress: ExportProgress | null;
  isBusy: boolean;
  start(format: ExportFormat, filters: GivenFilters): void;
  cancel(): void;
}

export function useAuditExport(): AuditExport {
  const progress = useSyncExternalStore(running.subscribe, running.get, () => null);
  return {
    progress,
    isBusy: progress !== null,
    start: (format, filters) => void runExport({ ...filters, format }).catch(showFailure),
    cancel: () => void apiFetch(`/api/v1/exports/${progress?.id}`, { method: "DELETE" }).catch(showFailure),
  };
}

async function runExport(request: GivenFilters & { format: ExportFormat }): Promise<void> {
  const prepared = await apiFetch<ExportProgress>("/api/v1/audit/exports", { method: "POST", body: request });
  download({ ...request, progress_id: prepared.id });
  const { state, written, message } = await follow(prepared).finally(() => running.set(null));
  if (state === "done") toast(`Exported ${recordsInWords(written)}`);
  else if (state === "cancelled") toast("Export cancelled");
  else toast(`${message} No complete file was saved.`, "danger");
}

/** The browser's own download writes to disk as the file arrives, which `fetch` can't do everywhere. */
function download(query: object): void {
  const parameters = new URLSearchParams(Object.entries(query).map(([name, value]) => [name, String(value)]));
  const link = document.createElement("a");
  link.href = `/api/v1/audit/export?${parameters}`;
  link.download = "";
  link.click();
}

async function follow(prepared: ExportProgress): Promise<ExportProgress> {
  let progress = prepared;
  let missed = 0;
  while (progress.state === "waiting" || progress.state === "running") {
    running.set(progress);
    await new Promise((resolve) => setTimeout(resolve, ASK_EVERY_MS));
    try {
      progress = await apiFetch<ExportProgress>(`/api/v1/exports/${prepared.id}`);
      missed = 0;
    } catch (error) {
      if (++missed > MOST_MISSED_ANSWERS) throw error;
    }
  }
  return progress;
}

function showFailure(error: unknown): void {
  toast(toApiError(error).message, "danger");
}
