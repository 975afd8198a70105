import { findJsonSyntaxError } from './json-syntax.js';
import type { ParsedText } from './outline.js';
import { parseJson } from './parse-json.js';
import type { SourceText } from './source-text.js';

/** The content decides between JSON and YAML. The name only decides whose rules a broken file is held to. */
export async function parse(source: SourceText): Promise<ParsedText> {
  const startsLikeJson = /^\s*[{[]/.test(source.text);
  if (startsLikeJson) {
    const parsed = parseJson(source);
    if (parsed) return parsed;
  }
  if (/\.json$/i.test(source.file) && (startsLikeJson || /^\s*\/[/*]/.test(source.text))) {
    throw source.refusal(findJsonSyntaxError(source.text));
  }
  const { parseYaml } = await import('./parse-yaml.js');
  return parseYaml(source);
}
