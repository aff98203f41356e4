import type { PeopleActions } from "@/components/people/people-actions";
import { runAction } from "./run-action";

export const PEOPLE_ACTIONS: PeopleActions = {
  list: runAction.bind(null, "listPeople"),
  get: runAction.bind(null, "getPerson"),
  invite: runAction.bind(null, "invitePerson"),
  revokeInvitation: runAction.bind(null, "revokeInvitation"),
  update: runAction.bind(null, "updatePerson"),
  setDisabled: runAction.bind(null, "setPersonDisabled"),
  createResetLink: runAction.bind(null, "createResetLink"),
  revokeResetLink: runAction.bind(null, "revokeResetLink"),
  resetTotp: runAction.bind(null, "resetPersonTotp"),
  endSignIns: runAction.bind(null, "endSignIns"),
  createToken: runAction.bind(null, "createPersonToken"),
  revokeToken: runAction.bind(null, "revokePersonToken"),
};
