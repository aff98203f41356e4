import { ArchiveRestore } from "lucide-react";
import type { ReactElement } from "react";
import { pagePaths } from "@/components/api/paths";
import { Banner } from "@/components/ui/banner";
import { ButtonLink } from "@/components/ui/button";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import type { ModelSummary } from "@/lib/wire/models";
import type { RestoreOffer } from "@/lib/wire/restore";
import { DeletionByline } from "./deletion-byline";
import { HistorySection } from "./history-section";

interface DeletedRecordProps {
  model: ModelSummary;
  offer: RestoreOffer;
  canAudit: boolean;
}

/** Stands where a record was: who deleted it, the way back or why there is none, and its history. */
export function DeletedRecord({ model, offer, canAudit }: DeletedRecordProps): ReactElement {
  const restore = offer.plan && (
    <ButtonLink variant="primary" href={pagePaths.restore(model.name, offer.key, offer.id)}>
      <ArchiveRestore /> Restore
    </ButtonLink>
  );
  return (
    <Page width="narrow">
      <PageHeader
        title="Deleted record"
        breadcrumbs={[{ label: model.label, href: pagePaths.list(model.name) }]}
        description={<DeletionByline offer={offer} />}
        actions={restore}
      />
      {offer.why_not && <Banner title="You can't restore this record">{offer.why_not}</Banner>}
      <HistorySection model={model.name} recordKey={offer.key} version={offer.id} canAudit={canAudit} startsOpen />
    </Page>
  );
}
