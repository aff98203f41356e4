import { useMutation } from "@tanstack/react-query";
import { useRef, useState } from "react";
import { type ApiError, toApiError } from "@/components/api/api-error";

export interface Write {
  isBusy: boolean;
  /** The sign-in ran out. The page stays as it is while the operator signs in again. */
  needsSignIn: boolean;
  endSignIn(): void;
  /** Does nothing while another write is on its way. Gives the error of one that failed. */
  run(request: () => Promise<void>): Promise<ApiError | undefined>;
}

export function useWrite(): Write {
  // A ref, since two presses can come before one render.
  const isRunning = useRef(false);
  const [needsSignIn, setNeedsSignIn] = useState(false);
  const mutation = useMutation({ mutationFn: (request: () => Promise<void>) => request(), gcTime: 0 });
  return {
    isBusy: mutation.isPending,
    needsSignIn,
    endSignIn: () => setNeedsSignIn(false),
    async run(request) {
      if (isRunning.current) return undefined;
      isRunning.current = true;
      try {
        await mutation.mutateAsync(request);
        return undefined;
      } catch (thrown) {
        const error = toApiError(thrown);
        setNeedsSignIn(error.code === "UNAUTHENTICATED");
        return error;
      } finally {
        isRunning.current = false;
      }
    },
  };
}
