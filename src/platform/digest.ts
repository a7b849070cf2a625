/** The SHA-256 of the parts, in hexadecimal. Where one part ends and the next begins counts too. */
export function digest(parts: Iterable<string | Uint8Array>): string {
  // Loaded here, since few programs need it.
  const hash = process.getBuiltinModule('node:crypto').createHash('sha256');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest('hex');
}
