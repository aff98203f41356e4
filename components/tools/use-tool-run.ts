import { useQueryClient } from "@tanstack/react-query";
import { useRef, useState } from "react";
import { flushSync } from "react-dom";
import { apiFetch } from "@/components/api/api-fetch";
import { apiPaths } from "@/components/api/paths";
import { queryKeys } from "@/components/api/query-keys";
import type { Change } from "@/components/form/draft/changes";
import { createFields } from "@/components/form/draft/form-field";
import { placeError } from "@/components/form/save/place-error";
import { useWrite, type Write } from "@/components/form/save/use-write";
import { type DraftForm, useDraftForm } from "@/components/form/use-draft-form";
import type { JsonObject } from "@/lib/views/json";
import { stringifyJson } from "@/lib/views/json-text";
import type { ModelDescription } from "@/lib/wire/models";
import type { ToolDescription, ToolResult } from "@/lib/wire/tools";
import { failureText } from "./failure-text";
import { argumentFor, parameterSpecs } from "./parameters";
import type { ToolSetting } from "./tool-props";

const NOTHING_STORED: JsonObject = {};

export interface ToolRun {
  draft: DraftForm;
  write: Write;
  /** The values that wait for the operator's confirmation. */
  reviewed: Change[] | undefined;
  result: ToolResult | undefined;
  failure: string | undefined;
  /** Checks the form. A read-only tool then runs, and any other asks for confirmation. */
  submit(): Promise<void>;
  confirm(): Promise<void>;
  back(): void;
  restart(): void;
}

export function useToolRun(tool: ToolDescription, model: ModelDescription | undefined, setting: ToolSetting): ToolRun {
  const { record, onChanged } = setting;
  const client = useQueryClient();
  const write = useWrite();
  const filledKey = record ? tool.key_parameter : undefined;
  const draft = useDraftForm(
    () =>
      createFields(parameterSpecs(tool, model).filter(({ name }) => name !== filledKey)).map((field) => ({
        ...field,
        isParameter: true,
      })),
    NOTHING_STORED,
  );
  const [reviewed, setReviewed] = useState<Change[]>();
  const [result, setResult] = useState<ToolResult>();
  const [failure, setFailure] = useState<string>();
  // The same values keep their key until they succeed, so a retry after a lost reply runs nothing again.
  const keys = useRef(new Map<string, string>());

  async function send(changes: Change[]): Promise<void> {
    const entered = changes.map(({ field, after }) => [field.spec.name, after] as const);
    const given = record && filledKey !== undefined ? [[filledKey, record.key] as const, ...entered] : entered;
    const body = Object.fromEntries(given.map(([name, value]) => [name, argumentFor(tool, name, value)]));
    const text = stringifyJson(body);
    const key = keys.current.get(text) ?? randomKey();
    keys.current.set(text, key);
    const headers = tool.read_only ? undefined : { "Idempotency-Key": key };
    setFailure(undefined);
    setResult(await apiFetch<ToolResult>(apiPaths.tool(tool.name), { method: "POST", body, headers }));
    setReviewed(undefined);
    keys.current.delete(text);
    if (tool.read_only) return;
    void client.invalidateQueries({ queryKey: queryKeys.allRecords(), refetchType: "none" });
    void client.invalidateQueries({ queryKey: queryKeys.approvals() });
    onChanged?.();
  }

  async function run(changes: Change[]): Promise<void> {
    const error = await write.run(() => send(changes));
    if (!error) return;
    const { summary, byField } = placeError(error, draft.fields);
    setResult(undefined);
    setFailure(failureText(tool, error, summary));
    if (byField.length === 0) return;
    // A hidden field can't take the focus.
    flushSync(() => setReviewed(undefined));
    for (const [at, placed] of byField.entries()) {
      draft.form.setError(placed.field.id, placed.error, { shouldFocus: at === 0 });
    }
  }

  return {
    draft,
    write,
    reviewed,
    result,
    failure,
    async submit() {
      const submission = await draft.actions.validate();
      setFailure(undefined);
      if (submission && tool.read_only) await run(submission.changes);
      else setReviewed(submission?.changes);
    },
    confirm: () => run(reviewed ?? []),
    back: () => setReviewed(undefined),
    restart() {
      draft.actions.discard();
      setResult(undefined);
    },
  };
}

/** `crypto.randomUUID` is missing from a page that is served over plain HTTP. */
function randomKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}
