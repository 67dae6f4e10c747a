import { join } from "node:path";

/** The built window, beside the bundle that is running: dist/cli or dist/electron. */
export const rendererFolder = (): string => join(import.meta.dirname, "../renderer");

/** The page loads nothing but its own files, and talks to nobody but its host. */
export const CONTENT_SECURITY_POLICY = [
  "default-src 'self'",
  "img-src 'self' data: blob:",
  "style-src 'self' 'unsafe-inline'",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");
