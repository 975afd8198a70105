export const LINE_WIDTH = 110;

export function indent(text: string): string {
  return `  ${text.replace(/\n(?!\n)/g, '\n  ')}`;
}

/** Lines between braces. */
export function block(lines: readonly string[]): string {
  return lines.length === 0 ? '{}' : `{\n${indent(lines.join('\n'))}\n}`;
}
