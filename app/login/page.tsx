import type { Metadata } from "next";
import { headers } from "next/headers";
import type { ReactElement } from "react";
import { LoginScreen } from "@/components/sign-in/login-screen";
import { consoleBackend } from "@/lib/console/backend";
import { getOwn } from "@/lib/views/json";
import { localPath } from "@/lib/wire/local-path";
import { SSO_FAILURES } from "@/lib/wire/single-sign-on";

export const metadata: Metadata = { title: "Sign in" };

interface LoginPageProps {
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

export default async function LoginPage({ searchParams }: LoginPageProps): Promise<ReactElement> {
  const requestHeaders = new Headers(await headers());
  const backend = consoleBackend();
  const [viewer, options] = await Promise.all([backend.viewer(requestHeaders), backend.signInOptions(requestHeaders)]);
  const { next, step, sso } = await searchParams;
  return (
    <LoginScreen
      next={localPath(next)}
      hasUsers={options.has_users}
      demoRoles={options.demo_roles}
      takesPasswords={options.takes_passwords}
      ssoLabel={options.sso_label}
      ssoFailure={getOwn<string>(SSO_FAILURES, String(sso))}
      startsAtCode={step === "code"}
      signedInAs={viewer?.email}
    />
  );
}
