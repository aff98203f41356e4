import { LouverError } from "../../wire/errors.ts";
import type { Preview, PreviewChoices, PreviewContent, PreviewQuery, PreviewSubject } from "../../wire/preview.ts";
import type { Principal } from "../../wire/viewer.ts";
import { audited, type Operation } from "../audited.ts";
import type { RunContext } from "../context.ts";
import { parseRequest } from "../requests.ts";
import { chooseActor, isKnownTo } from "./choose-actor.ts";
import { describeSubject, type PreviewContext } from "./describe-subject.ts";
import { previewRequest, subjectChoice } from "./preview-request.ts";
import { readContent } from "./read-content.ts";

export const PREVIEW_OPERATION: Operation = { tool: "preview", action: "preview", section: "preview" };

/** Everyone who can sign in. Accounts belong to a layer above this one. */
export type ListPeople = () => Promise<Principal[]>;

/**
 * One state of the preview screen. Its own record says who was previewed;
 * each read that it makes is an ordinary operation, with a record under the same request id.
 */
export function showPreview(context: RunContext, request: unknown, listPeople: ListPeople): Promise<Preview> {
  return audited(context, PREVIEW_OPERATION, async (trail) => {
    const query = parseRequest(previewRequest, request);
    trail.noteInputs({ preview: subjectForLog(query) });
    const people = await peopleToPreview(context, listPeople);
    const choices = choicesOf(context, people);
    const previewing = chooseActor(context, query, people);
    if (!previewing) return { ...choices, subject: null, content: null };

    trail.noteInputs({ preview: subjectForLog({ ...query, role: previewing.role }) });
    const previewContext = { ...context, previewing };
    const subject = describeSubject(previewContext, query);
    return { ...choices, subject, content: await contentFor(previewContext, subject, query) };
  });
}

/** Whom the caller may preview, and what the chosen one needs. It reads no records. */
export function choosePreview(context: RunContext, request: unknown, listPeople: ListPeople): Promise<Preview> {
  return audited(context, PREVIEW_OPERATION, async (trail) => {
    const choice = parseRequest(subjectChoice, request);
    const people = await peopleToPreview(context, listPeople);
    trail.noteInputs({ preview: subjectForLog(choice) });
    const previewing = chooseActor(context, choice, people);
    const subject = previewing ? describeSubject({ ...context, previewing }, choice) : null;
    return { ...choicesOf(context, people), subject, content: null };
  });
}

/** A second preview would take the place of the first, and show what its subject does not get. */
export async function peopleToPreview(context: RunContext, listPeople: ListPeople): Promise<Principal[]> {
  if (context.previewing) throw new LouverError("FORBIDDEN", "Leave this preview before you start another.");
  return (await listPeople()).filter((person) => isKnownTo(context.principal, person));
}

export function choicesOf({ policy }: RunContext, people: Principal[]): PreviewChoices {
  return {
    roles: [...policy.roles.values()].map(({ name, description }) => ({ name, description })),
    people: people.map(({ email, roles }) => ({ email, roles: roles.filter((role) => policy.roles.has(role)) })),
  };
}

// Keys, search text and entered values may be protected. The reads' own records keep them, each under its rules.
export function subjectForLog({ role, person, view }: PreviewQuery): Record<string, string> {
  return { ...(role && { role }), ...(person && { person }), ...(view && { view }) };
}

export async function contentFor(
  context: PreviewContext,
  { model, needs }: PreviewSubject,
  query: PreviewQuery,
): Promise<PreviewContent | null> {
  if (model === null) return null;
  const names = needs.filter(({ required, value }) => required && value === null).map(({ name }) => name);
  return names.length > 0 ? { kind: "missing_values", names } : readContent(context, model, query);
}
