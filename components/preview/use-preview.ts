import { useQueryStates } from "nuqs";
import { type ActionQuery, type BoundAction, useActionQuery } from "@/components/review/use-action-query";
import type { Preview } from "@/lib/wire/preview";
import type { Order } from "@/lib/wire/records";
import { NO_PLACE, PREVIEW_PARAMS, type PreviewParams, previewHref, previewQuery } from "./preview-url";
import { withValue } from "./subject-controls";

export interface PreviewState extends ActionQuery<Preview> {
  params: PreviewParams;
  order: Order[] | undefined;
  change(changes: Partial<PreviewParams>): void;
  /** Keeps the model and the record, so that two people can be compared on them. */
  chooseSubject(subject: Pick<PreviewParams, "role" | "person">): void;
  enterValue(name: string, value: string): void;
  hrefWith(changes: Partial<PreviewParams>): string;
  /** Leads to a record without leaving the preview. */
  recordHref(model: string, key: string): string;
}

export function usePreview(action: BoundAction): PreviewState {
  const [params, setParams] = useQueryStates(PREVIEW_PARAMS, { history: "push" });
  const request = previewQuery(params);
  const query = useActionQuery<Preview>("preview", action, request);
  const change = (changes: Partial<PreviewParams>): void => void setParams(changes);
  const hrefWith = (changes: Partial<PreviewParams>): string => previewHref({ ...params, ...changes });
  return {
    ...query,
    params,
    order: request.order,
    change,
    hrefWith,
    chooseSubject: (subject) =>
      change({ ...NO_PLACE, ...subject, key: params.key, values: subject.person === null ? params.values : null }),
    enterValue: (name, value) => change({ values: withValue(params.values, name, value), cursor: null }),
    recordHref: (model, key) =>
      hrefWith({ ...(model !== query.data?.subject?.model && NO_PLACE), model, key, view: "record" }),
  };
}
