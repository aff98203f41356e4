// The Next.js bundle holds its own copy of any module that it imports, so it imports no server code.
// Whatever starts the server hands it this one object instead.

import type { LinkOptions } from "../wire/people.ts";
import type { OwnAccount, SetupOptions } from "../wire/sign-in.ts";
import type { Viewer } from "../wire/viewer.ts";
import type { ConsoleActionName } from "./actions.ts";

/** The server puts the page's path and query in this request header, as Next.js tells a layout neither. */
export const PAGE_PATH_HEADER = "x-louver-page";

/** What the sign-in and setup pages need to know. */
export interface SignInOptions {
  /** False until the first user is created. */
  has_users: boolean;
  takes_passwords: boolean;
  /** The provider's name, or null without single sign-on. */
  sso_label: string | null;
  /** The roles that offer one-click sign-in. Empty except under `louver demo`. */
  demo_roles: { name: string; description?: string }[];
}

export interface ConsoleBackend {
  /** The signed-in person, or null. */
  viewer(headers: Headers): Promise<Viewer | null>;
  ownAccount(headers: Headers): Promise<OwnAccount | null>;
  signInOptions(headers: Headers): Promise<SignInOptions>;
  /** Null unless the token is that of a setup link which still works. */
  setupOptions(token: string): Promise<SetupOptions | null>;
  /** Null unless the token is that of an invitation or a reset link which still works. */
  linkOptions(token: string): Promise<LinkOptions | null>;
  /**
   * Checks the caller and runs a console action. Input and result are JSON text, which keeps every digit;
   * the result is `{ data }` or `{ error }`, since Next.js hides a thrown message.
   */
  run(action: ConsoleActionName, headers: Headers, input: string): Promise<string>;
}

const BACKEND = Symbol.for("louver.console-backend");
const shared = globalThis as { [BACKEND]?: ConsoleBackend };

export function provideBackend(backend: ConsoleBackend): void {
  shared[BACKEND] = backend;
}

export function consoleBackend(): ConsoleBackend {
  const backend = shared[BACKEND];
  if (!backend) throw new Error("The console has no runtime. Start it with `louver serve`, not `next start`.");
  return backend;
}
