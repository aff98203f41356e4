import { useQuery } from "@tanstack/react-query";
import type { ReactElement } from "react";
import type { ApiError } from "@/components/api/api-error";
import { apiFetch } from "@/components/api/api-fetch";
import { apiPaths, pagePaths } from "@/components/api/paths";
import type { FormField } from "@/components/form/draft/form-field";
import { placeError } from "@/components/form/save/place-error";
import { Banner } from "@/components/ui/banner";
import { Link } from "@/components/ui/link";
import type { ModelDescription } from "@/lib/wire/models";
import type { RecordRow } from "@/lib/wire/records";

const NO_REPLY =
  "Louver did not answer, so this may or may not have gone through. Look in another tab before you try again.";

interface BulkFailureProps {
  description: ModelDescription;
  error: ApiError;
  /** The fields on screen, which show their own messages. */
  fields?: FormField[];
}

export function BulkFailure({ description, error, fields = [] }: BulkFailureProps): ReactElement {
  if (error.code === "UNAVAILABLE") return <Banner tone="danger">{NO_REPLY}</Banner>;
  if (error.code === "OUTCOME_UNKNOWN") return <Banner tone="danger">{error.message}</Banner>;
  const { record } = error.details;
  return (
    <Banner tone="danger" title="Nothing was changed">
      {typeof record === "string" && (
        <p>
          It stopped at <RecordName description={description} recordKey={record} />.
        </p>
      )}
      <p>{placeError(error, fields).summary}</p>
    </Banner>
  );
}

/** The record may be on no page that was loaded, and its key may mean nothing to a reader. */
function RecordName({ description, recordKey }: { description: ModelDescription; recordKey: string }): ReactElement {
  const path = apiPaths.record(description.name, recordKey);
  const select = description.fields.slice(0, 1).map(({ name }) => name);
  const { data } = useQuery({
    queryKey: ["name", path],
    queryFn: ({ signal }) => apiFetch<RecordRow>(path, { query: { select, labels: true }, signal }),
  });
  return (
    <Link href={pagePaths.record(description.name, recordKey)} target="_blank" className="underline underline-offset-2">
      {data?.label || "this record"}
    </Link>
  );
}
