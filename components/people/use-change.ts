import { useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import type { ApiError } from "@/components/api/api-error";
import { unwrapAction } from "@/components/api/api-fetch";
import { useWrite } from "@/components/form/save/use-write";
import type { BoundAction } from "@/components/review/use-action-query";
import { getOwn, isJsonObject } from "@/lib/views/json";
import { stringifyJson } from "@/lib/views/json-text";
import { PEOPLE_QUERY } from "./people-actions";

export interface Change {
  isBusy: boolean;
  /** The failure, when it is about no field in particular. */
  message: string | undefined;
  fieldMessage(name: string): string | undefined;
  send(input: object): Promise<void>;
}

/** The reply goes to `onDone` and into no cache, since it may hold a link or a token. */
export function useChange<Reply>(action: BoundAction, onDone: (reply: Reply) => void): Change {
  const client = useQueryClient();
  const write = useWrite();
  const [error, setError] = useState<ApiError>();
  const fields = isJsonObject(error?.details.fields) ? error.details.fields : {};

  async function send(input: object): Promise<void> {
    setError(undefined);
    const failure = await write.run(async () => onDone(unwrapAction<Reply>(await action(stringifyJson(input)))));
    setError(failure);
    // After these, a reload would fail too, and its error screen would take the place of what was typed.
    if (failure && (failure.status === 401 || failure.status >= 429)) return;
    void client.invalidateQueries({ queryKey: ["action", PEOPLE_QUERY] });
  }

  const message =
    error?.code === "UNAUTHENTICATED"
      ? "Your sign-in has ended. Sign in from another tab, then try again."
      : error?.message;
  return {
    isBusy: write.isBusy,
    message: Object.keys(fields).length > 0 ? undefined : message,
    fieldMessage: (name) => getOwn(fields, name)?.toString(),
    send,
  };
}
