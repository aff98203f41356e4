import { SearchX, UserPlus } from "lucide-react";
import type { ReactElement } from "react";
import { ListSearch } from "@/components/records/list-search";
import { CursorPager } from "@/components/review/cursor-pager";
import { LoadFailure } from "@/components/review/load-failure";
import { LoadingRows } from "@/components/review/loading-rows";
import { useActionQuery } from "@/components/review/use-action-query";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import type { PeoplePage } from "@/lib/wire/people";
import { DialogButton } from "./dialog-button";
import { InvitationsPanel } from "./invitations-panel";
import { InviteDialog } from "./invite-dialog";
import { PEOPLE_QUERY, type PeopleActions } from "./people-actions";
import { PeopleTable } from "./people-table";
import { type PeopleParams, peopleHref } from "./people-url";
import { useLastKnown } from "./use-last-known";

interface PeopleListProps extends Omit<PeopleParams, "person"> {
  actions: PeopleActions;
  takesPasswords: boolean;
  onMove(place: Partial<PeopleParams>): void;
}

export function PeopleList({ search, cursor, actions, takesPasswords, onMove }: PeopleListProps): ReactElement {
  const { data, error, reload } = useActionQuery<PeoplePage>(PEOPLE_QUERY, actions.list, { search, cursor });
  const tenant = data?.grantable.tenant;
  // Kept through a failed reload, which would otherwise close a link that is shown only once.
  const grantable = useLastKnown(data?.grantable);
  const invite = takesPasswords && grantable && (
    <DialogButton
      variant="primary"
      dialog={(close) => <InviteDialog action={actions.invite} grantable={grantable} onClose={close} />}
    >
      <UserPlus /> Invite
    </DialogButton>
  );
  return (
    <Page>
      <PageHeader
        title="People"
        description={`Who can sign in${tenant ? ` to the tenant ${tenant}` : ""}, and in which roles.`}
        actions={invite}
      />
      <div className="flex">
        <ListSearch label="Search people" search={search} onSearch={(text) => onMove({ search: text, cursor: null })} />
      </div>
      {data && data.invitations.length > 0 && (
        <InvitationsPanel invitations={data.invitations} revoke={actions.revokeInvitation} />
      )}
      <Card className="min-w-0 overflow-hidden">
        {error && (
          <LoadFailure
            title="The people could not be loaded"
            error={error}
            onRetry={reload}
            wayOut={{ label: "Show everyone", href: "/people" }}
          />
        )}
        {!error && !data && <LoadingRows label="Loading people" />}
        {data?.people.length === 0 && (
          <EmptyState icon={SearchX} title="No account matches">
            Search by email, role, tenant or user ID.
          </EmptyState>
        )}
        {data && data.people.length > 0 && (
          <PeopleTable people={data.people} hrefOf={(person) => peopleHref({ search, cursor, person })} />
        )}
        {data && (cursor !== null || data.next_cursor !== null) && (
          <CursorPager
            cursor={cursor}
            nextCursor={data.next_cursor}
            rowCount={data.people.length}
            onChange={(next) => onMove({ cursor: next })}
          />
        )}
      </Card>
    </Page>
  );
}
