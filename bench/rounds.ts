export type Sample = Record<string, number>;

export function median(values: readonly number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] as number) + (sorted[Math.ceil(middle)] as number)) / 2;
}

/** The median of each figure. */
export function medians<Figures extends Sample>(samples: readonly Figures[]): Figures {
  const names = Object.keys(samples[0] ?? {});
  return Object.fromEntries(
    names.map((name) => [name, median(samples.map((sample) => sample[name] as number))]),
  ) as Figures;
}

/** Runs two sides in turn, A B B A A B, so that a drift in the machine's speed falls on both. */
export async function alternate<Figures extends Sample>(
  rounds: number,
  first: () => Promise<Figures>,
  second: () => Promise<Figures>,
): Promise<[Figures, Figures]> {
  const firsts: Figures[] = [];
  const seconds: Figures[] = [];
  for (let round = 0; round < rounds; round++) {
    if (round % 2 === 0) firsts.push(await first());
    seconds.push(await second());
    if (round % 2 === 1) firsts.push(await first());
  }
  return [medians(firsts), medians(seconds)];
}
