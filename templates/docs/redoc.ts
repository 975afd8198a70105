import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/**
 * Runs in the page, around ReDoc's Markdown parser. Characters that would open an HTML element or a Markdoc tag are
 * swapped for Unicode noncharacters while it parses, and put back in the text that results, so code spans stay exact.
 * Only bare formatting tags and plain links get through. An image becomes a link, as loading it would call its host.
 */
const INERT_MARKDOWN = String.raw`
const OPENS_MARKUP = /<(?!\/?(?:p|br|b|i|em|strong|code|pre|sub|sup|ul|ol|li|table|thead|tbody|tr|th|td) ?\/?>|\/a>|a href="(?:https?:\/|#|)\/[^"<>\s]*"(?: (?:target|rel)="[\w ]*")*>|https?:\/\/[^"'=<>\s]+>)/gi;
const restoreText = (text) => text.replaceAll('\ufdd0', '<').replaceAll('\ufdd1', '{%');
function restoreNode(node, inFence) {
  for (const [key, value] of Object.entries(node.attributes ?? {})) {
    if (typeof value !== 'string') continue;
    node.attributes[key] = restoreText(node.type === 'text' && !inFence ? value.replaceAll('\\\ufdd0', '<') : value);
  }
  for (const child of node.children ?? []) restoreNode(child, node.type === 'fence');
  if (node.type === 'image' && !node.attributes.src.startsWith('data:image/')) {
    const { src, alt } = node.attributes;
    const label = new node.constructor('text', { content: alt || src });
    Object.assign(node, { type: 'link', attributes: { href: src }, children: [label] });
  }
}
const inertMarkdown = (parse) => (text, options) => {
  const nodes = parse(String(text).replace(OPENS_MARKUP, '\ufdd0').replaceAll('{%', '\ufdd1'), options);
  for (const node of nodes) restoreNode(node, false);
  return nodes;
};
`;

const START = `
const options = { skipBundle: true, disableTelemetry: true, hideDownloadButtons: true };
init(JSON.parse(document.getElementById('contract').textContent), options, document.getElementById('redoc'));
`;

/** ReDoc has no option for these. Its version is pinned, and a change that no longer applies is an error. */
const CHANGES: [RegExp, string][] = [
  [/,markdownParser:([\w$]+)\}\),([\w$]+)=Math\.round\(/, ',markdownParser:inertMarkdown($1)}),$2=Math.round('],
  // The logo comes from a CDN; the name gives the same credit.
  [/\(0,[\w$]+\.jsx\)\(`img`,\{alt:`redocly logo`.{0,200}?\.svg`\}\)/, '`Redocly`'],
];

let script: string | undefined;

/** The page's only script. It is the same for every contract, so a policy can name it by its hash. */
export function redocScript(): string {
  script ??= INERT_MARKDOWN + CHANGES.reduce(applyChange, readBundle()).replace(/<\/(?=script)/gi, '<\\/') + START;
  return script;
}

function readBundle(): string {
  const folder = dirname(createRequire(import.meta.url).resolve('@redocly/cli/package.json'));
  return readFileSync(join(folder, 'lib/chunks/redoc.standalone.js'), 'utf8');
}

function applyChange(bundle: string, [pattern, replacement]: [RegExp, string]): string {
  const changed = bundle.replace(pattern, replacement);
  if (changed === bundle) throw new Error(`The ReDoc bundle of @redocly/cli has nothing that matches ${pattern}.`);
  return changed;
}
