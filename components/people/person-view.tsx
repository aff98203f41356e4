import { Lock } from "lucide-react";
import type { ReactElement } from "react";
import { LoadFailure } from "@/components/review/load-failure";
import { LoadingRows } from "@/components/review/loading-rows";
import { useActionQuery } from "@/components/review/use-action-query";
import { Badge } from "@/components/ui/badge";
import { Banner } from "@/components/ui/banner";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import type { PersonDetail } from "@/lib/wire/people";
import { AccessPanel } from "./access-panel";
import { DisableButton } from "./disable-button";
import { PEOPLE_QUERY, type PeopleActions } from "./people-actions";
import { SecurityPanel } from "./security-panel";
import { SignInsPanel } from "./sign-ins-panel";
import { TokensPanel } from "./tokens-panel";
import { useLastKnown } from "./use-last-known";

interface PersonViewProps {
  email: string;
  actions: PeopleActions;
  takesPasswords: boolean;
  listHref: string;
}

export function PersonView({ email, actions, takesPasswords, listHref }: PersonViewProps): ReactElement {
  const { data, error, reload } = useActionQuery<PersonDetail>(PEOPLE_QUERY, actions.get, { email });
  // Kept through a failed reload, which would otherwise close a link or a token that is shown only once.
  const detail = useLastKnown(data);
  return (
    <Page width="narrow">
      <PageHeader
        title={detail?.person.email ?? email}
        breadcrumbs={[{ label: "People", href: listHref }]}
        badges={
          <>
            {detail?.is_self && <Badge tone="accent">You</Badge>}
            {detail?.person.disabled && <Badge tone="warning">Disabled</Badge>}
          </>
        }
        actions={detail && !detail.locked && <DisableButton detail={detail} actions={actions} />}
      />
      {error && (
        <LoadFailure
          title="This person could not be loaded"
          error={error}
          onRetry={reload}
          wayOut={{ label: "Back to people", href: listHref }}
        />
      )}
      {!error && !detail && <LoadingRows label="Loading the person" />}
      {detail?.locked && <Banner icon={Lock}>{detail.locked}</Banner>}
      {detail && (
        <>
          <AccessPanel detail={detail} actions={actions} />
          <SecurityPanel takesPasswords={takesPasswords} detail={detail} actions={actions} />
          <SignInsPanel detail={detail} actions={actions} />
          <TokensPanel detail={detail} actions={actions} />
        </>
      )}
    </Page>
  );
}
