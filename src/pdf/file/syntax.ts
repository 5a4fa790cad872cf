import { bytesOfText } from '../../base/text-bytes.js';

/** PDF 1.4 and PDF/A-1 allow only whole numbers beyond this. */
export const LARGEST_REAL = 32_767;

function allowed(value: number): number {
  if (Math.abs(value) > LARGEST_REAL) return Math.round(Math.max(-2e9, Math.min(2e9, value)));
  return Math.round((value || 0) * 1e6) / 1e6;
}

/** Numbers for a dictionary, which allows no exponents. */
export const numbers = (...values: number[]): string => values.map(allowed).join(' ');

export const reference = (id: number): string => `${id} 0 R`;

export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export const hex = (bytes: Uint8Array): string => asBuffer(bytes).toString('hex');

export const latin1 = (text: string): Buffer => bytesOfText(text, 'latin1');

export const utf16 = (text: string): Buffer => bytesOfText(text, 'utf16le').swap16();

/** A text string: plain where it is ASCII, else UTF-16. */
export const textString = (text: string): Buffer => (/^[ -~]*$/.test(text) ? latin1(text) : utf16(`\ufeff${text}`));

/** From the year to the second, in UTC. `toISOString` would load the time zones, which takes milliseconds. */
export const dateParts = (date: Date): string[] =>
  [
    date.getUTCFullYear(),
    date.getUTCMonth() + 1,
    date.getUTCDate(),
    date.getUTCHours(),
    date.getUTCMinutes(),
    date.getUTCSeconds(),
  ].map((part) => String(part).padStart(2, '0'));

export const pdfDate = (date: Date): string => `D:${dateParts(date).join('')}Z`;

export function stringLiteral(bytes: Uint8Array): string {
  const text = asBuffer(bytes).toString('latin1');
  return /^[ -~]*$/.test(text) ? `(${text.replace(/[()\\]/g, '\\$&')})` : `<${hex(bytes)}>`;
}
