const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, ' ');

/** Contract text inside a Markdown sentence, where it stays text. */
export function markdownText(text: string): string {
  return oneLine(text).replace(/[\\`*_[\]<>&~!#]/g, '\\$&');
}

/** Contract text as a code span, which no backtick in it can end. */
export function markdownCode(text: string | number | boolean): string {
  const content = oneLine(String(text)) || ' ';
  const longestRun = (content.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const fence = '`'.repeat(longestRun + 1);
  return longestRun === 0 ? fence + content + fence : `${fence} ${content} ${fence}`;
}

/** Cells are Markdown already. */
export function markdownTable(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const row = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [head, head.map(() => '---'), ...rows].map(row).join('\n');
}
