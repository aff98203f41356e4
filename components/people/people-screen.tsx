"use client";

import { useQueryStates } from "nuqs";
import type { ReactElement } from "react";
import type { PeopleActions } from "./people-actions";
import { PeopleList } from "./people-list";
import { PEOPLE_PARAMS, peopleHref } from "./people-url";
import { PersonView } from "./person-view";

interface PeopleScreenProps {
  actions: PeopleActions;
  /** False where single sign-on is the only way in, so that no link would work. */
  takesPasswords: boolean;
}

export function PeopleScreen(props: PeopleScreenProps): ReactElement {
  const [{ person, ...place }, setParams] = useQueryStates(PEOPLE_PARAMS, { history: "push" });
  if (person !== null) return <PersonView key={person} email={person} {...props} listHref={peopleHref(place)} />;
  return <PeopleList {...place} {...props} onMove={(next) => void setParams(next)} />;
}
