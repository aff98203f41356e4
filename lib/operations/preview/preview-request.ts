import { z } from "zod";
import { PREVIEW_VIEWS, type PreviewQuery } from "../../wire/preview.ts";
import { queryRequest, REQUEST_LIMITS } from "../requests.ts";

const name = z.string().max(REQUEST_LIMITS.name);

export const subjectChoice = z.strictObject({
  role: name.optional(),
  person: name.optional(),
  values: z.record(name, z.string().max(REQUEST_LIMITS.key)).optional(),
});

export const previewRequest: z.ZodType<PreviewQuery> = z.strictObject({
  ...queryRequest.pick({ search: true, order: true, cursor: true }).shape,
  ...subjectChoice.shape,
  model: name.optional(),
  view: z.enum(PREVIEW_VIEWS).optional(),
  key: z.string().max(REQUEST_LIMITS.key).optional(),
});
