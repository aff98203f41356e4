export const PASSWORD_LENGTH = { min: 8, max: 128 } as const;

export interface RoleChoice {
  name: string;
  description?: string;
}

/** What the holder of a valid setup link may choose from. */
export interface SetupOptions {
  roles: (RoleChoice & { needs_tenant: boolean })[];
  /** The role with the most console sections. */
  default_role: string | null;
}

/** The reply to a sign-in, a role switch or the first user's setup. */
export interface SignedIn {
  email: string;
  role: string;
  roles: string[];
}
