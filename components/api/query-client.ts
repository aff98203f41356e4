import { QueryClient } from "@tanstack/react-query";
import { toApiError } from "./api-error";

export function createQueryClient(): QueryClient {
  return new QueryClient({
    defaultOptions: {
      queries: {
        // Every read is audited, so none happens unless somebody asked to see the data.
        refetchOnWindowFocus: false,
        refetchOnReconnect: false,
        // It copies objects by assignment, which would lose a column named `__proto__`.
        structuralSharing: false,
        // Offline, a request should fail and say so, not wait in silence.
        networkMode: "always",
        retry: (failures: number, error: Error): boolean => failures < 1 && toApiError(error).code === "UNAVAILABLE",
      },
      mutations: { networkMode: "always" },
    },
  });
}
