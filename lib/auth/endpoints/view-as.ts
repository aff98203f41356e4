import { createContext } from "../../operations/context.ts";
import { subjectChoice } from "../../operations/preview/preview-request.ts";
import { recordEvent } from "../../operations/record-event.ts";
import { parseRequest } from "../../operations/requests.ts";
import { describeForLog } from "../../operations/safe-errors.ts";
import { LouverError } from "../../wire/errors.ts";
import { findBrowserSession } from "../identify.ts";
import { assertEnrolled } from "../second-factor/requirement.ts";
import { endOfViewAs, readViewAs, type ViewAs, viewAsCookie, withPreview } from "../view-as.ts";
import type { Call, Endpoint, Outcome } from "./endpoint.ts";

export const startViewAs: Endpoint = {
  tool: "view_as",
  action: "preview",
  async run({ runtime, headers, body, attempt }: Call): Promise<Outcome> {
    const current = await findBrowserSession(runtime, headers);
    if (!current) throw new LouverError("UNAUTHENTICATED", "Sign in first.");
    const { principal, role, token } = current;
    Object.assign(attempt, { principal, role });
    assertEnrolled(current);

    const asked = parseRequest(subjectChoice, body);
    const { previewing } = await withPreview(createContext(runtime.services, principal, { role }), asked);
    const choice = { ...asked, role: previewing.role, ...(asked.person && { person: previewing.principal.email }) };
    const cookie = await viewAsCookie(runtime, token, choice);
    await recordEvent(runtime.services, { ...attempt, inputs: inputsFor(choice) });
    return { reply: {}, cookies: [cookie] };
  },
};

/** It gives out nothing and changes no data, so it works even when it can't be recorded. */
export const leaveViewAs: Endpoint = {
  tool: "leave_view_as",
  action: "preview",
  async run(call: Call): Promise<Outcome> {
    await recordLeaving(call).catch((error: unknown) => {
      call.runtime.services.logger.error(describeForLog(error), "The end of a preview could not be recorded");
    });
    return { reply: {}, cookies: await endOfViewAs(call.runtime, call.headers) };
  },
};

async function recordLeaving({ runtime, headers, attempt }: Call): Promise<void> {
  const current = await findBrowserSession(runtime, headers);
  const viewAs = current && (await readViewAs(runtime, current.token, headers));
  if (!viewAs) return;
  const { principal, role } = current;
  await recordEvent(runtime.services, { ...attempt, principal, role, inputs: inputsFor(viewAs.choice) });
}

// Entered values may be protected. The reads' own records keep them as scopes, each under its rules.
function inputsFor({ role, person }: ViewAs["choice"]): { preview: Record<string, string> } {
  return { preview: { role, ...(person && { person }) } };
}
