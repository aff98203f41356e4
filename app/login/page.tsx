import type { Metadata } from "next";
import { headers } from "next/headers";
import type { ReactElement } from "react";
import { localPath } from "@/components/sign-in/local-path";
import { LoginScreen } from "@/components/sign-in/login-screen";
import { consoleBackend } from "@/lib/console/backend";

export const metadata: Metadata = { title: "Sign in" };

interface LoginPageProps {
  searchParams: Promise<{ next?: string | string[] }>;
}

export default async function LoginPage({ searchParams }: LoginPageProps): Promise<ReactElement> {
  const requestHeaders = new Headers(await headers());
  const backend = consoleBackend();
  const [viewer, options] = await Promise.all([backend.viewer(requestHeaders), backend.signInOptions(requestHeaders)]);
  return (
    <LoginScreen
      next={localPath((await searchParams).next)}
      hasUsers={options.has_users}
      demoRoles={options.demo_roles}
      signedInAs={viewer?.email}
    />
  );
}
