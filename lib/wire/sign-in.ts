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

/** The first step was right. There is no session until `/api/auth/sign-in/code` gets a code. */
export interface CodeNeeded {
  needs_code: true;
}

/** A new TOTP secret, for a QR code and for typing. */
export interface TotpOffer {
  uri: string;
  key: string;
}

export interface RecoveryCodes {
  recovery_codes: string[];
}

/** Where the browser goes to sign in at the provider. */
export interface SsoStarted {
  url: string;
}

export type AuthReply = SignedIn | CodeNeeded | TotpOffer | RecoveryCodes | SsoStarted | Record<string, never>;

/** How the signed-in person signs in. */
export interface OwnAccount {
  email: string;
  /** False for someone who uses single sign-on alone. */
  has_password: boolean;
  has_totp: boolean;
  recovery_codes_left: number;
  /** Among those that they hold. */
  roles_requiring_totp: string[];
}
