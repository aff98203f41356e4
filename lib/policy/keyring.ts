import { createCipheriv, createDecipheriv, createHmac, hkdfSync, randomBytes } from "node:crypto";

export type SealPurpose =
  "record-key" | "view-as" | "cursor" | "saved-view" | "audit" | "approval" | "idempotency" | "totp" | "sign-in-step";

const CIPHER = "aes-256-gcm";
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/** Everything keyed by the project's secret. Each purpose has a key of its own. */
export class Keyring {
  private readonly secret: string;
  private readonly keys = new Map<string, Buffer>();

  constructor(secret: string) {
    this.secret = secret;
  }

  /** The `hash` field action: HMAC-SHA-256 under the secret itself, so that users can compute it too. */
  hash(text: string): string {
    return createHmac("sha256", this.secret).update(text).digest("hex");
  }

  /** A key for another part of Louver, such as sign-in cookies. */
  derive(purpose: string): Buffer {
    const key = this.keys.get(purpose) ?? Buffer.from(hkdfSync("sha256", this.secret, "louver", purpose, 32));
    this.keys.set(purpose, key);
    return key;
  }

  /** Encrypts and authenticates, as URL-safe text. It opens only with the same `purpose` and `binding`. */
  seal(purpose: SealPurpose, binding: string, text: string): string {
    return this.encrypt(purpose, binding, text, randomBytes(NONCE_BYTES));
  }

  /** Like `seal`, but equal texts give equal results. */
  sealStable(purpose: SealPurpose, binding: string, text: string): string {
    const digest = createHmac("sha256", this.derive(`${purpose}-nonce`)).update(JSON.stringify([binding, text]));
    return this.encrypt(purpose, binding, text, digest.digest().subarray(0, NONCE_BYTES));
  }

  /** Undefined for anything that this keyring did not seal. */
  open(purpose: SealPurpose, binding: string, sealed: string): string | undefined {
    const bytes = Buffer.from(sealed, "base64url");
    if (bytes.length < NONCE_BYTES + TAG_BYTES || bytes.toString("base64url") !== sealed) return undefined;
    const decipher = createDecipheriv(CIPHER, this.derive(purpose), bytes.subarray(0, NONCE_BYTES));
    decipher.setAAD(Buffer.from(binding)).setAuthTag(bytes.subarray(-TAG_BYTES));
    try {
      return Buffer.concat([decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]).toString();
    } catch {
      return undefined;
    }
  }

  private encrypt(purpose: SealPurpose, binding: string, text: string, nonce: Buffer): string {
    const cipher = createCipheriv(CIPHER, this.derive(purpose), nonce).setAAD(Buffer.from(binding));
    return Buffer.concat([nonce, cipher.update(text), cipher.final(), cipher.getAuthTag()]).toString("base64url");
  }
}
