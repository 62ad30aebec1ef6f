import iconv from 'iconv-lite';

/**
 * Text as editors and spreadsheets save it. What is not Unicode is taken as Windows-1252: the digits, signs and
 * separators that decide a result are the same in every Windows code page.
 */
export function decodeText(bytes: Buffer): string {
  return decode(bytes).replace(/^\uFEFF+/, '');
}

function decode(bytes: Buffer): string {
  const mark = bytes.toString('hex', 0, 4);
  if (mark === 'fffe0000' || mark === '0000feff') return iconv.decode(bytes, 'utf32');
  if (/^(fffe|feff)/.test(mark) || bytes.subarray(0, 8).includes(0)) return iconv.decode(bytes, 'utf16');
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return iconv.decode(bytes, 'win1252');
  }
}
