// "View the console as…": a cookie names whom one browser session previews. It grants nothing, and is judged on each request.
import { createHash } from "node:crypto";
import type { RunContext } from "../operations/context.ts";
import { chooseActor, isKnownTo } from "../operations/preview/choose-actor.ts";
import type { PreviewContext } from "../operations/preview/describe-subject.ts";
import { LouverError } from "../wire/errors.ts";
import type { SubjectChoice } from "../wire/preview.ts";
import { expiredCookie, readCookie, sessionLongCookie } from "./cookies.ts";
import { findUser } from "./find-users.ts";
import type { AuthRuntime } from "./runtime.ts";

// Browsers drop a cookie of over 4,096 bytes without a word.
const LONGEST_COOKIE = 3800;

export interface ViewAs {
  /** Tells one preview from the next, so that a tab can say which it shows. */
  id: string;
  choice: SubjectChoice & { role: string };
}

async function cookieName(runtime: AuthRuntime): Promise<string> {
  return (await runtime.cookieSettings()).sessionName.replace("session", "view_as");
}

/** Sealed to its session, so that it does not outlive a sign-in. */
export async function viewAsCookie(runtime: AuthRuntime, token: string, choice: ViewAs["choice"]): Promise<string> {
  const sealed = runtime.services.keyring.seal("view-as", token, JSON.stringify(choice));
  if (sealed.length > LONGEST_COOKIE)
    throw new LouverError("BAD_REQUEST", "These values are too long to preview with.");
  return sessionLongCookie(await cookieName(runtime), sealed);
}

/** The cookies to set so that this browser's preview, if it has one, ends. */
export async function endOfViewAs(runtime: AuthRuntime, headers: Headers): Promise<string[]> {
  const name = await cookieName(runtime);
  return readCookie(headers, name) === undefined ? [] : [expiredCookie(name)];
}

export async function readViewAs(runtime: AuthRuntime, token: string, headers: Headers): Promise<ViewAs | undefined> {
  const sealed = readCookie(headers, await cookieName(runtime));
  const text = sealed && runtime.services.keyring.open("view-as", token, sealed);
  if (!text) return undefined;
  return { id: createHash("sha256").update(sealed).digest("hex").slice(0, 16), choice: JSON.parse(text) };
}

/** The context with its preview set. Throws when the caller may not, or may no longer, preview this subject. */
export async function withPreview(context: RunContext, choice: SubjectChoice): Promise<PreviewContext> {
  const { policy, principal, role, services } = context;
  if (!principal.roles.includes(role) || !policy.roles.get(role)?.console.includes("preview")) {
    throw new LouverError("FORBIDDEN", `The ${role} role does not have the preview section.`, { section: "preview" });
  }
  const user = choice.person === undefined ? null : await findUser(services.database, choice.person);
  const people = user && !user.disabled && isKnownTo(principal, user.principal) ? [user.principal] : [];
  const previewing = chooseActor(context, choice, people);
  if (!previewing) throw new LouverError("BAD_REQUEST", "Name a role or a person to view the console as.");
  return { ...context, previewing };
}

/** A preview that no longer holds refuses everything. Falling back to the caller's own rights would allow writes unawares. */
export async function underViewAs(context: RunContext, viewAs: ViewAs | undefined): Promise<RunContext> {
  if (!viewAs) return context;
  try {
    return await withPreview(context, viewAs.choice);
  } catch (error) {
    if (!(error instanceof LouverError)) throw error;
    throw new LouverError("FORBIDDEN", `This preview can't go on. ${error.message} Leave it to continue.`);
  }
}
