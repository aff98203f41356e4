import { type PreviewParams, previewHref } from "@/components/preview/preview-url";

/** The address under the draft for one of the preview screen. */
export function underDraft(href: string): string {
  const query = href.slice(previewHref({}).length + 1);
  return `/policy/draft?preview=true${query ? `&${query}` : ""}`;
}

export function draftPreviewHref(params: Partial<PreviewParams>): string {
  return underDraft(previewHref(params));
}
