export { getPerson } from "./get-person.ts";
export { invitePerson, revokeInvitation } from "./invitations.ts";
export { listPeople } from "./list-people.ts";
export { createResetLink, resetPersonTotp, revokeResetLink } from "./resets.ts";
export { endSignIns } from "./sign-ins.ts";
export { createPersonToken, revokePersonToken } from "./tokens.ts";
export { setPersonDisabled, updatePerson } from "./update-person.ts";
