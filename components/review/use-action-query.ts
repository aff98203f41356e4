import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type ApiError, toApiError } from "@/components/api/api-error";
import { unwrapAction } from "@/components/api/api-fetch";
import { stringifyJson } from "@/lib/views/json-text";

/** A server action that a page has bound to one console action. It takes and gives JSON text. */
export type BoundAction = (input: string) => Promise<string>;

export interface ActionQuery<Data> {
  /** While a new input loads, this is still the last one's. */
  data: Data | undefined;
  error: ApiError | undefined;
  /** True while `data` belongs to an earlier input. */
  isStale: boolean;
  isFetching: boolean;
  reload(): void;
}

/** Loads one screen state with one call: a browser runs server actions one at a time. */
export function useActionQuery<Data>(name: string, action: BoundAction, input: object): ActionQuery<Data> {
  const text = stringifyJson(input);
  const query = useQuery({
    queryKey: ["action", name, text],
    queryFn: async (): Promise<Data> => unwrapAction<Data>(await action(text)),
    placeholderData: keepPreviousData,
  });
  return {
    data: query.error ? undefined : query.data,
    error: query.error ? toApiError(query.error) : undefined,
    isStale: query.isPlaceholderData,
    isFetching: query.isFetching,
    reload: () => void query.refetch(),
  };
}
