const SAMPLE_BYTES = 64 * 1024;
/** Half of GBK's characters also read as Hangul, but seldom as these syllables. */
const COMMON_HANGUL =
  /[가개객게결경계고과관구그글기나내는니다대데도된됩들등로록를름리만메면명목문번보부비사상생서성세소수스습시식신아않없에여오요용우원위유으은을음의이인일입있자작장재저적전정제조주지청추치터트파품하한할함합해호화회]/g;

/** Each encoding with what text in it nearly always holds. Earlier ones are harder to match by chance. */
const CANDIDATES: readonly [name: string, typical: RegExp, share: number][] = [
  ['Windows-1252', /(?<![^\0-\x7f]{2})[\xa0-\xff\u0152-\u0192\u2013-\u2122](?![^\0-\x7f]{2})/g, 0.9],
  ['Shift_JIS', /[\u3041-\u30ff]/g, 0.2],
  ['EUC-JP', /[\u3041-\u30ff]/g, 0.2],
  ['EUC-KR', COMMON_HANGUL, 0.4],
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
