import { useEffect, useRef, useState } from "react";
import { type ApiError, toApiError } from "@/components/api/api-error";
import { unwrapAction } from "@/components/api/api-fetch";
import type { BoundAction } from "@/components/review/use-action-query";
import type { Verification, VerifyQuery } from "@/lib/wire/audit-integrity";

export interface VerificationRun {
  /** The latest step's outcome. */
  outcome: Verification | undefined;
  error: ApiError | undefined;
  isRunning: boolean;
  start(checkpoint: string): void;
  stop(): void;
}

/** A large log takes many calls, each of which says how to go on. */
export function useVerification(action: BoundAction): VerificationRun {
  const [state, setState] = useState<Pick<VerificationRun, "outcome" | "error" | "isRunning">>({
    outcome: undefined,
    error: undefined,
    isRunning: false,
  });
  const current = useRef<object>(undefined);
  useEffect(
    () => () => {
      current.current = undefined;
    },
    [],
  );

  async function run(query: VerifyQuery, token: object): Promise<void> {
    try {
      const outcome = unwrapAction<Verification>(await action(JSON.stringify(query)));
      if (current.current !== token) return;
      setState({ outcome, error: undefined, isRunning: outcome.resume !== null });
      if (outcome.resume !== null) void run({ ...query, resume: outcome.resume }, token);
    } catch (error) {
      if (current.current === token) setState({ outcome: undefined, error: toApiError(error), isRunning: false });
    }
  }

  return {
    ...state,
    start(checkpoint) {
      current.current = {};
      setState({ outcome: undefined, error: undefined, isRunning: true });
      void run({ checkpoint: checkpoint.trim() || undefined }, current.current);
    },
    stop() {
      current.current = undefined;
      setState({ outcome: undefined, error: undefined, isRunning: false });
    },
  };
}
