import type { ReactElement, ReactNode } from "react";
import { Logo } from "@/components/ui/logo";

interface SignInFrameProps {
  title: string;
  description?: string;
  children: ReactNode;
}

/** The page around everything that is shown before sign-in. */
export function SignInFrame({ title, description, children }: SignInFrameProps): ReactElement {
  return (
    <main className="flex min-h-dvh flex-col items-center justify-center bg-subtle px-4 pt-10 pb-[12dvh]">
      <div className="flex w-full max-w-sm flex-col gap-4">
        <header className="mb-2 flex flex-col items-center text-center">
          <Logo className="size-10" />
          <h1 className="mt-4 font-semibold text-xl tracking-tight">{title}</h1>
          {description && <p className="mt-1 text-balance text-muted">{description}</p>}
        </header>
        {children}
      </div>
    </main>
  );
}

export function Command({ children }: { children: string }): ReactElement {
  return <code className="whitespace-nowrap font-mono text-xs">{children}</code>;
}
