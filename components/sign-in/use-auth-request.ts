import { useState, useSyncExternalStore } from "react";
import { type ApiError, toApiError } from "@/components/api/api-error";
import { apiFetch } from "@/components/api/api-fetch";
import { getOwn, isJsonObject } from "@/lib/views/json";
import type { CodeNeeded } from "@/lib/wire/sign-in";

export interface AuthRequest {
  /** False until the page's scripts run. A form sent before then would reload the page and lose what was typed. */
  isReady: boolean;
  /** Stays true after a success, while the next screen loads. */
  isBusy: boolean;
  /** The failure, when it is about no field in particular. */
  message: string | undefined;
  fieldMessage(name: string): string | undefined;
  send(body: object): Promise<void>;
}

const neverChanges = (): (() => void) => () => {};
const goToCodeStep = (): void => window.location.replace("/login?step=code");

// Not a react-query mutation, whose cache would keep the password.
export function useAuthRequest<Reply>(
  endpoint: string,
  onSuccess: (reply: Reply) => void,
  onCodeNeeded = goToCodeStep,
): AuthRequest {
  const isReady = useSyncExternalStore(
    neverChanges,
    () => true,
    () => false,
  );
  const [isBusy, setBusy] = useState(false);
  const [error, setError] = useState<ApiError>();
  const fields = isJsonObject(error?.details.fields) ? error.details.fields : {};

  async function send(body: object): Promise<void> {
    if (isBusy) return;
    setBusy(true);
    setError(undefined);
    try {
      const reply = await apiFetch<Reply & Partial<CodeNeeded>>(`/api/auth/${endpoint}`, { method: "POST", body });
      if (reply.needs_code) onCodeNeeded();
      else onSuccess(reply);
    } catch (failure) {
      setError(toApiError(failure));
      setBusy(false);
    }
  }

  return {
    isReady,
    isBusy,
    send,
    message: Object.keys(fields).length > 0 ? undefined : error?.message,
    fieldMessage: (name) => getOwn(fields, name)?.toString(),
  };
}
