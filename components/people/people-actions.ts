import type { BoundAction } from "@/components/review/use-action-query";
import type { PersonDetail } from "@/lib/wire/people";

type Read = "list" | "get";
type AccountChange = "invite" | "revokeInvitation" | "update" | "setDisabled";
type SignInChange = "createResetLink" | "revokeResetLink" | "resetTotp" | "endSignIns" | "createToken" | "revokeToken";

/** The console actions on people, as the page hands them down. */
export type PeopleActions = Record<Read | AccountChange | SignInChange, BoundAction>;

/** The name under which both reads are cached. */
export const PEOPLE_QUERY = "people";

/** What each part of a person's page takes. */
export interface PersonProps {
  detail: PersonDetail;
  actions: PeopleActions;
}
