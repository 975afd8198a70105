const dollars = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD' });

export const formatPrice = (cents: number): string => dollars.format(cents / 100);

/** A bare date is read as midnight in UTC, which further west is still the day before. */
export function formatDate(date: string): string {
  const timeZone = date.includes('T') ? undefined : 'UTC';
  return new Date(date).toLocaleDateString('en-US', { dateStyle: 'medium', timeZone });
}

export const formatCount = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
