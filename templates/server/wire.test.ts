import { readFileSync } from 'node:fs';
import { load } from 'js-yaml';
import { expect, test } from 'vitest';
import type { LooseInput } from '../contract/runtime/exchange/handler-types.js';
import { json, serve, type TestHandler } from './testing/serve.js';

interface Exchange {
  url?: string;
  method?: string;
  headers?: Record<string, string>;
  json?: unknown;
  raw?: string;
  status?: number;
  input?: Partial<LooseInput>;
  reply?: unknown;
  response?: unknown;
  operation?: string;
}

interface WireCase {
  name: string;
  openapi?: string;
  route: string;
  parameters?: { name: string; in: string }[];
  requestBody?: object;
  schemas?: object;
  body?: object;
  returns?: object;
  more?: Record<string, string>;
  exchanges: Exchange[];
}

const cases = load(readFileSync(new URL('./fixtures/wire.yaml', import.meta.url), 'utf8')) as WireCase[];

function documentOf({
  openapi = '3.1.0',
  route,
  more,
  parameters = [],
  requestBody,
  body,
  returns,
  schemas,
}: WireCase) {
  const paths: Record<string, object> = {};
  for (const [operationId, each] of Object.entries({ main: route, ...more })) {
    const [method = '', path = ''] = each.split(' ');
    const definition = {
      operationId,
      parameters: parameters.filter((parameter) => parameter.in !== 'path' || path.includes(`{${parameter.name}}`)),
      requestBody: body ? { required: true, ...json(body) } : requestBody,
      responses: { 200: returns ? json(returns) : { description: 'Done' } },
    };
    paths[path] = { ...paths[path], [method.toLowerCase()]: definition };
  }
  return { openapi, paths, components: { schemas } };
}

// Production writes responses through another path than the one that validates them.
test.for(cases.flatMap((wireCase) => [true, false].map((validateResponses) => ({ ...wireCase, validateResponses }))))(
  '$name (validateResponses: $validateResponses)',
  async (wireCase) => {
    let current: Exchange;
    const calls: { operation: string; input: LooseInput }[] = [];
    const handler: TestHandler = (input, { operation }) => {
      calls.push({ operation: operation.name, input });
      return { status: 200, body: current.reply };
    };
    const names = ['main', ...Object.keys(wireCase.more ?? {})];
    const handlers = Object.fromEntries(names.map((name) => [name, handler]));
    const { send } = await serve(documentOf(wireCase), { handlers, validateResponses: wireCase.validateResponses });
    const [method, path = ''] = wireCase.route.split(' ');

    for (current of wireCase.exchanges) {
      const { url = path, status = 200, headers, raw } = current;
      const label = JSON.stringify(current);
      const answer = await send(url, { method: current.method ?? method, headers, json: current.json, body: raw });
      const call = calls.pop();
      expect(answer.status, `${label}: ${answer.text}`).toBe(status);
      expect(call?.operation, label).toBe(status === 200 ? (current.operation ?? 'main') : undefined);
      for (const [part, value] of Object.entries(current.input ?? {})) {
        expect(call?.input[part as keyof LooseInput], label).toStrictEqual(value);
      }
      if ('response' in current) expect(answer.json, label).toStrictEqual(current.response);
    }
  },
);
