import { createSegmentMatcher } from '../codec/match-path.js';
import { parsePathTemplate } from '../codec/path-template.js';
import { setOwn } from '../objects.js';
import type { Operation } from '../tables/operation.js';
import { HttpError } from './http-error.js';
import type { HeaderMap } from './message-types.js';
import { chooseRoute, type Route } from './route-choice.js';

export interface RouteMatch {
  operation: Operation;
  /** Still percent-encoded, since only a parameter's style knows where to split them. */
  path: Record<string, string>;
}

/** The path is known, but not the method. */
export interface WrongMethod {
  allow: string[];
}

export interface Router {
  /** `path` is as sent, without the base path. */
  match(method: string, path: string, query?: string, headers?: HeaderMap): RouteMatch | WrongMethod | undefined;
}

type SegmentMatcher = (segment: string, into: Record<string, string>) => boolean;

interface Node {
  literals: Map<string, Node>;
  /** Segments with parameters, those with the most literal text first. */
  patterns: { shape: string; literalLength: number; matches: SegmentMatcher; node: Node }[];
  routes: Map<string, Route[]>;
}

const newNode = (): Node => ({ literals: new Map(), patterns: [], routes: new Map() });

export function decodeSegment(segment: string): string {
  if (!segment.includes('%')) return segment;
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

function matcherFor(parts: string[]): SegmentMatcher {
  const [before, name = '', after] = parts;
  if (parts.length > 3 || before || after) return createSegmentMatcher(parts);
  return (segment, into) => {
    setOwn(into, name, segment);
    return segment !== '';
  };
}

function childFor(node: Node, parts: string[]): Node {
  if (parts.length === 1) {
    const literal = decodeSegment(parts[0] as string);
    if (!node.literals.has(literal)) node.literals.set(literal, newNode());
    return node.literals.get(literal) as Node;
  }
  const literals = parts.filter((_, index) => index % 2 === 0);
  const shape = literals.join('/');
  let pattern = node.patterns.find((known) => known.shape === shape);
  if (!pattern) {
    pattern = { shape, literalLength: literals.join('').length, matches: matcherFor(parts), node: newNode() };
    node.patterns.push(pattern);
    node.patterns.sort((a, b) => b.literalLength - a.literalLength || b.shape.length - a.shape.length);
  }
  return pattern.node;
}

function buildTree(operations: readonly Operation[]): Node {
  const root = newNode();
  for (const operation of operations) {
    const { segments, query } = parsePathTemplate(operation.path);
    const { routes } = segments.reduce(childFor, root);
    const matchers = segments.map((parts) => (parts.length > 1 ? matcherFor(parts) : undefined));
    const pathValues = (sent: string[]): Record<string, string> => {
      const values: Record<string, string> = {};
      for (let index = 0; index < matchers.length; index++) matchers[index]?.(sent[index] as string, values);
      return values;
    };
    routes.set(operation.method, [...(routes.get(operation.method) ?? []), { operation, query, pathValues }]);
  }
  return root;
}

/** Collects every node that the path leads to, the most concrete first. */
function collect(node: Node, segments: string[], index: number, found: Node[]): Node[] {
  const segment = segments[index];
  if (segment === undefined) {
    if (node.routes.size > 0) found.push(node);
    return found;
  }
  const literal = node.literals.get(decodeSegment(segment));
  if (literal) collect(literal, segments, index + 1, found);
  for (const pattern of node.patterns) {
    if (pattern.matches(segment, {})) collect(pattern.node, segments, index + 1, found);
  }
  return found;
}

/** Matches any legal path template. A concrete segment wins over a templated one, and HEAD falls back to GET. */
export function createRouter(operations: readonly Operation[]): Router {
  let root: Node | undefined;
  return {
    match(method, path, query = '', headers = {}) {
      root ??= buildTree(operations);
      const segments = path.slice(1).split('/');
      const nodes = collect(root, segments, 0, []);
      for (const { routes } of nodes) {
        const candidates = routes.get(method) ?? (method === 'HEAD' ? routes.get('GET') : undefined);
        if (!candidates) continue;
        const route = chooseRoute(candidates, segments, query, headers);
        return { operation: route.operation, path: route.pathValues(segments) };
      }
      if (nodes.length === 0) return undefined;
      const allow = new Set(nodes.flatMap(({ routes }) => [...routes.keys()]));
      if (allow.has('GET')) allow.add('HEAD');
      return { allow: [...allow].sort() };
    },
  };
}

/** The rest of a path after the base path, or nothing if it lies elsewhere. */
export function stripBase(path: string, basePath: string): string | undefined {
  if (path === basePath) return '/';
  return path.startsWith(basePath) && path[basePath.length] === '/' ? path.slice(basePath.length) : undefined;
}

export function routingFailure(miss: WrongMethod | undefined): HttpError {
  if (!miss) return new HttpError(404, 'No operation has this path.');
  const allow = miss.allow.join(', ');
  return new HttpError(405, `This path allows only ${allow}.`, { headers: { allow } });
}
