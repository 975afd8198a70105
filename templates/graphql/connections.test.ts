import { expect, test } from 'vitest';
import { codesOf, content, inQuery, integer, list, object, text } from './testing/contracts.js';
import { serveGraphql } from './testing/serve.js';

const ITEMS = Array.from({ length: 12 }, (_, id) => ({ id }));
const size = inQuery('size', { ...integer, minimum: 4, maximum: 8, default: 4 });
const PAGINGS = {
  page: [
    { style: 'page', request: { page: 'page', size: 'size' }, response: { items: 'items', total: 'total' } },
    [inQuery('page', integer), size],
  ],
  'page without totals': [
    { style: 'page', firstPage: 0, request: { page: 'page', size: 'size' }, response: { items: 'items' } },
    [inQuery('page', integer), size],
  ],
  'page of fixed size': [
    { style: 'page', request: { page: 'page' }, response: { items: 'items', hasMore: 'more' } },
    [inQuery('page', integer)],
  ],
  offset: [
    {
      style: 'offset',
      request: { offset: 'offset', size: 'size' },
      response: { items: 'items', total: 'header:X-Total' },
    },
    [inQuery('offset', integer), size],
  ],
  cursor: [
    { style: 'cursor', request: { cursor: 'cursor', size: 'size' }, response: { items: 'items', next: 'next' } },
    [inQuery('cursor'), size],
  ],
  link: [{ style: 'link', response: { items: 'items', next: 'header:Link' } }, [inQuery('from', integer)]],
};

test.each(Object.entries(PAGINGS))(
  'a connection by %s can be read on from any edge',
  async (_, [pagination, parameters]) => {
    const page = object({
      items: list(object({ id: integer })),
      total: integer,
      more: { type: 'boolean' },
      next: text,
      facet: text,
    });
    const headers = { 'X-Total': { schema: integer }, Link: { schema: text } };
    const get = {
      operationId: 'all',
      parameters,
      'x-tenon-pagination': pagination,
      responses: { 200: { ...content(page), headers } },
    };
    const all = ({ query }) => {
      const { size = 5, page, offset, cursor, from } = query;
      const start =
        page === undefined ? Number(offset ?? cursor ?? from ?? 0) : (page - (pagination.firstPage ?? 1)) * size;
      const more = start + size < ITEMS.length;
      const body = {
        items: ITEMS.slice(start, start + size),
        total: ITEMS.length,
        more,
        facet: 'f',
        ...(more && { next: `${start + size}` }),
      };
      return {
        status: 200,
        body,
        headers: { 'X-Total': ITEMS.length, ...(more && { Link: `</?from=${start + size}>; rel="next"` }) },
      };
    };
    const { ask } = await serveGraphql({ paths: { '/': { get } } }, { handlers: { all } });
    const query = `query ($first: Int, $after: String) { all(first: $first, after: $after) {
    facet nodes { id } edges { cursor node { id } } pageInfo { hasNextPage hasPreviousPage endCursor } ${pagination.response.total ? 'totalCount' : ''} } }`;
    const read = async (first, after) => (await ask(query, { first, after })).data.all;

    const start = await read(7);
    expect(start).toMatchObject({
      facet: 'f',
      nodes: ITEMS.slice(0, 7),
      pageInfo: { hasNextPage: true, hasPreviousPage: false },
    });
    expect(start.totalCount).toBe(pagination.response.total && 12);
    for (const { cursor, node } of start.edges) {
      for (const first of [3, 8])
        expect((await read(first, cursor)).nodes).toEqual(ITEMS.slice(node.id + 1, node.id + 1 + first));
    }
    expect(await read(8, start.pageInfo.endCursor)).toMatchObject({
      nodes: ITEMS.slice(7),
      pageInfo: { hasNextPage: false, hasPreviousPage: true },
    });
    expect((await read()).nodes).toHaveLength(pagination.request?.size ? 4 : 5);
    expect(await read(0)).toMatchObject({ nodes: [], pageInfo: { hasNextPage: true } });
    const refused = [{ first: -1 }, { after: 'nonsense' }, ...(pagination.request?.size ? [{ first: 9 }] : [])];
    for (const variables of refused) expect(codesOf(await ask(query, variables))).toEqual(['BAD_REQUEST']);
  },
);
