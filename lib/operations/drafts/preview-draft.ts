import { z } from "zod";
import { draftRole } from "../../policy/drafts/graft-draft.ts";
import type { Preview } from "../../wire/preview.ts";
import { assertRoleMay, audited } from "../audited.ts";
import type { RunContext } from "../context.ts";
import { chooseActor } from "../preview/choose-actor.ts";
import { describeSubject } from "../preview/describe-subject.ts";
import { previewRequest } from "../preview/preview-request.ts";
import { choicesOf, contentFor, type ListPeople, peopleToPreview, subjectForLog } from "../preview/show-preview.ts";
import { parseRequest } from "../requests.ts";
import { draftRequest, openDraft } from "./load-draft.ts";

const request = z.looseObject(draftRequest.shape);

/** Like `showPreview`, for a role as a draft has it. The caller's own role is always the present one. */
export function previewDraft(context: RunContext, input: unknown, listPeople: ListPeople): Promise<Preview> {
  return audited(context, { tool: "preview_draft", action: "preview", section: "policy" }, async (trail) => {
    assertRoleMay(context, "preview");
    const { draft: text, ...rest } = parseRequest(request, input);
    const query = parseRequest(previewRequest, rest);
    trail.noteInputs({ preview: subjectForLog(query) });
    const people = await peopleToPreview(context, listPeople);
    const { draft, grafted } = openDraft(context, trail, text);

    // The draft's own roles serve only to say who can be chosen.
    const choosing = { ...context, policy: draft };
    const choices = choicesOf(choosing, people);
    const actor = chooseActor(choosing, query, people);
    if (!actor) return { ...choices, subject: null, content: null };

    const previewContext = { ...grafted, previewing: { ...actor, role: draftRole(actor.role) } };
    trail.noteInputs({ preview: subjectForLog({ ...query, role: previewContext.previewing.role }) });
    const subject = { ...describeSubject(previewContext, query), role: actor.role };
    return { ...choices, subject, content: await contentFor(previewContext, subject, query) };
  });
}
