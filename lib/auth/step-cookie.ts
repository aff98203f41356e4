// What a sign-in must remember from one request to the next. It is sealed into a cookie, so any instance can go on with it.
import { cookieFor, expiredCookie, readCookie } from "./cookies.ts";
import type { AuthRuntime } from "./runtime.ts";

export type Step = "challenge" | "sso";

export const STEP_SECONDS = 10 * 60;

export async function stepCookie(runtime: AuthRuntime, step: Step, content: object): Promise<string> {
  const text = JSON.stringify({ content, expiresAt: Date.now() + STEP_SECONDS * 1000 });
  return cookieFor(
    STEP_SECONDS,
    await nameOf(runtime, step),
    runtime.services.keyring.seal("sign-in-step", step, text),
  );
}

export async function readStepCookie<Content>(
  runtime: AuthRuntime,
  step: Step,
  headers: Headers,
): Promise<Content | undefined> {
  const sealed = readCookie(headers, await nameOf(runtime, step));
  const text = sealed && runtime.services.keyring.open("sign-in-step", step, sealed);
  if (!text) return undefined;
  const { content, expiresAt }: { content: Content; expiresAt: number } = JSON.parse(text);
  return expiresAt > Date.now() ? content : undefined;
}

export async function endOfStep(runtime: AuthRuntime, step: Step): Promise<string> {
  return expiredCookie(await nameOf(runtime, step));
}

async function nameOf(runtime: AuthRuntime, step: Step): Promise<string> {
  return (await runtime.cookieSettings()).sessionName.replace("session", step);
}
