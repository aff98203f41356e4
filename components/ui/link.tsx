import clsx from "clsx";
import NextLink from "next/link";
import type { ComponentProps, ReactElement } from "react";

type LinkProps = Omit<ComponentProps<typeof NextLink>, "prefetch">;

/** Use this in place of `next/link`. A prefetched page would be audited as read though nobody opened it. */
export function Link(props: LinkProps): ReactElement {
  return <NextLink {...props} prefetch={false} />;
}

export function TextLink({ className, ...rest }: LinkProps): ReactElement {
  return (
    <Link className={clsx("rounded-xs text-accent-ink underline-offset-2 hover:underline", className)} {...rest} />
  );
}
