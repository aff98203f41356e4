import { ArchiveRestore } from "lucide-react";
import type { ReactElement } from "react";
import type { FormField } from "@/components/form/draft/form-field";
import { Banner } from "@/components/ui/banner";
import { FieldValue } from "@/components/values/field-value";
import type { FieldSpec } from "@/lib/views/field";
import { getOwn } from "@/lib/views/json";
import { labelFor } from "@/lib/views/labels";
import type { RestoreOffer } from "@/lib/wire/restore";
import { DeletionByline } from "./deletion-byline";

interface RestoreNoticeProps {
  offer: RestoreOffer;
  loadFields: FieldSpec[];
  formFields: FormField[];
}

const UNDER_OLD_KEY = "The form holds its last values. These come back as they were:";
const IN_PLACE = "It was only marked as deleted, and comes back as it was:";
const UNDER_NEW_KEY =
  "Another record has its key now, so it comes back as a new record, under a new key. The form holds its last values. These are not carried over:";

/** What a restore brings back besides the form's fields, and what it can't bring back. */
export function RestoreNotice({ offer, loadFields, formFields }: RestoreNoticeProps): ReactElement | null {
  const { plan } = offer;
  if (!plan) return null;
  const isInForm = (name: string): boolean => formFields.some(({ spec }) => spec.name === name);
  const fixed = loadFields.filter(
    ({ name, primary_key }) => Object.hasOwn(plan.values, name) && (primary_key || !isInForm(name)),
  );
  const specs = [...loadFields, ...formFields.map(({ spec }) => spec)];
  const about = (names: string[], loss: string): string | false => {
    const labels = names.map((name) => specs.find((spec) => spec.name === name)?.label ?? labelFor(name));
    return names.length > 0 && `${labels.join(", ")}: ${loss}`;
  };
  const losses = [
    about(plan.unrecorded.filter(isInForm), "not in the audit log. Enter a value below, or leave the default."),
    about(
      plan.unrecorded.filter((name) => !isInForm(name)),
      "not in the audit log, and will be set as in a new record.",
    ),
    about(plan.partly_recorded, "any part that is never read back is not in the audit log."),
    plan.has_unrecorded_columns && "Hidden columns are not in the audit log, and will be set as in a new record.",
  ].filter((loss) => loss !== false);

  return (
    <>
      <Banner
        icon={ArchiveRestore}
        tone={plan.needs_new_key ? "warning" : undefined}
        title={<DeletionByline offer={offer} />}
      >
        <p>{plan.is_soft ? IN_PLACE : plan.needs_new_key ? UNDER_NEW_KEY : UNDER_OLD_KEY}</p>
        <dl className="mt-1 grid grid-cols-[auto_minmax(0,1fr)] gap-x-4 gap-y-0.5">
          {fixed.map((field) => (
            <div key={field.name} className="contents">
              <dt>{field.label}</dt>
              <dd className="text-ink">
                <FieldValue field={field} value={getOwn(plan.values, field.name)} />
              </dd>
            </div>
          ))}
        </dl>
      </Banner>
      {losses.length > 0 && (
        <Banner tone="warning" title="Not every value can be brought back">
          <ul>
            {losses.map((loss) => (
              <li key={loss}>{loss}</li>
            ))}
          </ul>
        </Banner>
      )}
    </>
  );
}
