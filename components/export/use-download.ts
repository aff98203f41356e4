import { useSyncExternalStore } from "react";
import { toApiError } from "@/components/api/api-error";
import { apiFetch, queryString } from "@/components/api/api-fetch";
import { createStore } from "@/components/ui/store";
import { toast } from "@/components/ui/toast";
import { counted } from "@/lib/views/labels";
import type { ExportProgress, FileFormat } from "@/lib/wire/exports";

const ASK_EVERY_MS = 700;
const MOST_MISSED_ANSWERS = 5;

export interface DownloadRequest {
  /** What is exported, in words. */
  subject: string;
  /** `{path}/exports` prepares the download, and `{path}/export` gives it. */
  path: string;
  query: object;
}

interface Running {
  subject: string;
  progress: ExportProgress;
}

// Outside React, since a download goes on while its reader opens a record or another page.
const running = createStore<Running | null>(null);

export interface Download {
  running: Running | null;
  start(request: DownloadRequest, format: FileFormat): void;
  cancel(): void;
}

export function useDownload(): Download {
  const present = useSyncExternalStore(running.subscribe, running.get, () => null);
  return {
    running: present,
    start: (request, format) => void runExport(request, format).catch(showFailure),
    cancel: () => void apiFetch(`/api/v1/exports/${present?.progress.id}`, { method: "DELETE" }).catch(showFailure),
  };
}

async function runExport({ subject, path, query }: DownloadRequest, format: FileFormat): Promise<void> {
  const prepared = await apiFetch<ExportProgress>(`${path}/exports`, { method: "POST", body: { ...query, format } });
  download(`${path}/export${queryString({ ...query, format, progress_id: prepared.id })}`);
  const { state, written, message } = await follow(subject, prepared).finally(() => running.set(null));
  if (state === "done") toast(`Exported ${counted(written, "record")}`);
  else if (state === "cancelled") toast("Export cancelled");
  else toast(`${message} No complete file was saved.`, "danger");
}

/** The browser's own download writes to disk as the file arrives, which `fetch` can't do everywhere. */
function download(address: string): void {
  const link = document.createElement("a");
  link.href = address;
  link.download = "";
  link.click();
}

async function follow(subject: string, prepared: ExportProgress): Promise<ExportProgress> {
  let progress = prepared;
  let missed = 0;
  while (progress.state === "waiting" || progress.state === "running") {
    running.set({ subject, progress });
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
