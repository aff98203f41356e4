import { useQueryClient } from "@tanstack/react-query";
import { useEffect, useRef, useState } from "react";
import { ApiError, toApiError } from "@/components/api/api-error";
import { queryKeys } from "@/components/api/query-keys";
import { type Approval, isApprovalReply } from "@/lib/wire/approvals";
import {
  type ImportMode,
  type ImportOptions,
  type ImportProgress,
  type ImportQuery,
  type ImportReply,
  MAX_IMPORT_BYTES,
} from "@/lib/wire/imports";
import { LIMIT_IN_WORDS } from "./count-words";
import { NoAnswer, sendImport } from "./send-import";

export interface ImportFailure {
  message: string;
  /** The dry run on screen no longer tells what a commit would do. */
  needsDryRun?: boolean;
}

interface ImportState {
  file?: File;
  /** Only those that the operator chose. */
  options: ImportOptions;
  reply?: ImportReply;
  approval?: Approval;
  running?: { mode: ImportMode; progress?: ImportProgress };
  failure?: ImportFailure;
}

export interface Import extends ImportState {
  choose(file: File): void;
  setOptions(options: ImportOptions): void;
  dryRun(): void;
  commit(reason: string): void;
  cancel(): void;
  backToColumns(): void;
  startOver(): void;
}

const UNSURE = "Nothing was imported unless it had just finished, so look at the list before you import again.";

/** The steps of one import. Each sends the file again, and a new step ends the one that is running. */
export function useImport(model: string): Import {
  const client = useQueryClient();
  const [state, setState] = useState<ImportState>({ options: {} });
  const update = (change: Partial<ImportState>): void => setState((present) => ({ ...present, ...change }));
  const latest = useRef<AbortController>(undefined);
  useEffect(() => () => latest.current?.abort(), []);

  async function send(file: File | undefined, query: ImportQuery, onRefusal?: () => void): Promise<void> {
    if (!file) return;
    latest.current?.abort();
    const step = new AbortController();
    latest.current = step;
    const { mode, options = {} } = query;
    const show = (change: Partial<ImportState>): void => void (latest.current === step && update(change));
    show({ file, options, running: { mode }, failure: undefined });
    try {
      const onProgress = (progress: ImportProgress): void => show({ running: { mode, progress } });
      const answer = await sendImport(model, file, query, { signal: step.signal, onProgress });
      show(isApprovalReply(answer) ? answer : { reply: answer });
    } catch (error) {
      if (onRefusal && error instanceof ApiError && latest.current === step) onRefusal();
      else show({ failure: failureOf(mode, error, step.signal.aborted) });
    }
    show({ running: undefined });
    if (mode !== "commit") return;
    for (const queryKey of [queryKeys.allRecords(), queryKeys.approvals()]) void client.invalidateQueries({ queryKey });
  }

  const { file, options, reply } = state;
  return {
    ...state,
    choose(chosen) {
      const problem = whyRefused(chosen);
      if (problem) return update({ failure: { ...state.failure, message: problem } });
      update({ reply: undefined });
      const afresh = (): void => void send(chosen, { mode: "inspect" });
      // A file that was corrected and chosen again keeps its answers, as long as they still fit it.
      if (chosen.name === file?.name) void send(chosen, { mode: "inspect", options }, afresh);
      else afresh();
    },
    setOptions: (next) => void send(file, { mode: "inspect", options: next }),
    dryRun: () => void send(file, { mode: "dry_run", options }),
    commit(reason) {
      const plan = reply?.outcome?.plan;
      if (plan) void send(file, { mode: "commit", options, plan, reason: reason.trim() || undefined });
    },
    cancel: () => latest.current?.abort(),
    backToColumns: () => update({ reply: reply && { ...reply, outcome: null }, failure: undefined }),
    startOver: () => setState({ options: {} }),
  };
}

function whyRefused({ name, size }: File): string | undefined {
  if (size === 0) return `${name} is empty.`;
  if (size <= MAX_IMPORT_BYTES) return undefined;
  return `${name} is larger than the ${LIMIT_IN_WORDS} that an import takes. Split it into smaller files.`;
}

function failureOf(mode: ImportMode, error: unknown, wasCancelled: boolean): ImportFailure {
  if (mode === "commit" && error instanceof NoAnswer) {
    return { message: `${wasCancelled ? "Cancelled." : "Louver did not answer."} ${UNSURE}`, needsDryRun: true };
  }
  if (wasCancelled) return { message: "Cancelled. Nothing has changed." };
  const { code, message, details } = toApiError(error);
  return { message, needsDryRun: code === "CONFLICT" || code === "OUTCOME_UNKNOWN" || details.refused !== undefined };
}
