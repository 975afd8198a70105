const SAMPLE_BYTES = 64 * 1024;

/** Each encoding with what text in it nearly always holds. Earlier ones are harder to match by chance. */
const CANDIDATES: readonly [name: string, typical: RegExp, share: number][] = [
  ['Windows-1252', /(?<![^\0-\x7f]{2})[\xa0-\xff\u0152-\u0192\u2013-\u2122](?![^\0-\x7f]{2})/g, 0.9],
  ['Shift_JIS', /[\u3041-\u30ff]/g, 0.2],
  ['EUC-JP', /[\u3041-\u30ff]/g, 0.2],
  ['EUC-KR', /[\uac00-\ud7a3]/g, 0.98],
  ['Windows-1251', /(?<![А-я])[А-я][а-яё]*(?![А-я])/g, 0.9],
  ['Big5', /[的一是不在有人這為個用資料請號單稱戶]/g, 0.08],
  ['GBK', /[\u3000-\u303f\u4e00-\u9fff\uff00-\uffef]/g, 0.8],
];

/** A name for the error message only: a guess is never good enough to read a contract by. */
export function guessLegacyEncoding(bytes: Uint8Array): string | undefined {
  const start = bytes.findIndex((byte) => byte > 0x7f);
  const sample = bytes.subarray(start, start + SAMPLE_BYTES);
  if (sample.includes(0)) return undefined;

  const found = CANDIDATES.find(([name, typical, share]) => {
    try {
      const text = new TextDecoder(name, { fatal: true }).decode(sample, { stream: true });
      return (text.match(typical)?.join('').length ?? 0) >= share * text.replace(/[ -~\s]/g, '').length;
    } catch {
      return false;
    }
  });
  return found?.[0] ?? 'Windows-1252';
}
