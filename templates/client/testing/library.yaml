# One operation for each thing that the SDK can do.
servers: [{ url: "http://127.0.0.1:9/v1" }]
x-tenon-errors:
  OutOfStock: { code: 40901, status: 409, args: { left: integer }, message: "Only {left} left" }
  Expired: { code: 40100, status: 401, message: Expired }
paths:
  /books/{id}:
    parameters: [{ name: id, in: path, required: true, schema: { type: string } }]
    get:
      operationId: getBook
      responses:
        200:
          description: A book
          headers:
            X-Copies: { required: true, schema: { type: integer } }
            X-Shelves: { schema: { type: array, items: { type: integer } } }
          content: { application/json: { schema: { $ref: "#/components/schemas/Book" } } }
          links:
            sequel: { operationId: getBook, parameters: { id: "$response.body#/sequel" } }
            search:
              { operationId: search, parameters: { q: "like {$request.path.id}", copies: $response.header.x-copies } }
        404:
          description: Missing
          content:
            {
              application/json:
                { schema: { type: object, required: [missing], properties: { missing: { type: string } } } },
            }
    delete:
      { operationId: delete, deprecated: true, x-tenon-sunset: "2999-06-30", responses: { 204: { description: Gone } } }
  /books:
    get:
      operationId: search
      parameters:
        - { name: q, in: query, required: true, schema: { type: string } }
        - { name: copies, in: query, schema: { type: integer } }
        - { name: tags, in: query, explode: false, schema: { type: array, items: { type: string } } }
      responses: &any { 200: { description: Fine, content: { application/json: {} } } }
    post:
      operationId: addBook
      requestBody:
        &book { required: true, content: { application/json: { schema: { $ref: "#/components/schemas/Book" } } } }
      responses: *any
  /loans:
    post:
      operationId: borrow
      x-tenon-idempotent: true
      parameters: [{ name: Idempotency-Key, in: header, required: true, schema: { type: string } }]
      requestBody: *book
      responses: *any
  /scan:
    put:
      operationId: putScan
      requestBody: { required: true, content: { "image/*": {} } }
      responses: *any
    get:
      operationId: getScan
      responses:
        200: { description: A scan, content: { image/png: {}, text/plain: { schema: { type: string } } } }
  /card:
    get:
      operationId: getCard
      responses:
        200:
          description: A card
          content:
            multipart/form-data:
              { schema: &card { type: object, properties: { n: { type: array, items: { type: integer } } } } }
            application/x-www-form-urlencoded: { schema: *card }
  /events:
    get:
      operationId: watch
      responses:
        200: { description: Events, content: { text/event-stream: { schema: { $ref: "#/components/schemas/Book" } } } }
  /export:
    get:
      operationId: exportBooks
      responses:
        200:
          { description: Lines, content: { application/x-ndjson: { schema: { $ref: "#/components/schemas/Book" } } } }
  /wrapped:
    get:
      operationId: getWrapped
      security: [bearer: []]
      x-tenon-envelope: { data: data, code: code, message: msg, args: args, success: 0, errorStatus: 200 }
      responses:
        200:
          description: Anything
          content:
            application/json:
              schema:
                type: object
                required: [code, data]
                properties:
                  {
                    code: { type: integer },
                    msg: { type: string },
                    args: { type: object },
                    data: { $ref: "#/components/schemas/Book" },
                  }
  /bearer: { get: { operationId: bearer, security: [bearer: [read]], responses: *any } }
  /keyed: { post: { operationId: keyed, security: [header: []], requestBody: *book, responses: *any } }
  /choice:
    { get: { operationId: choice, security: [{}, { header: [], query: [], cookie: [] }, basic: []], responses: *any } }
  /by-page:
    get:
      operationId: byPage
      x-tenon-pagination:
        { style: page, request: { page: p, size: size }, response: { items: items, total: total }, firstPage: 0 }
      parameters: &paging
        - { name: p, in: query, schema: { type: integer } }
        - { name: size, in: query, schema: { type: integer } }
        - { name: after, in: query, schema: { type: string } }
      responses: &page
        200:
          description: A page
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: { type: array, items: { type: integer } }
                  total: { type: integer }
                  cursor: { type: string }
                  _links: { type: object, properties: { next: { type: object } } }
  /by-offset:
    get:
      {
        operationId: byOffset,
        parameters: *paging,
        responses: *page,
        x-tenon-pagination: { style: offset, request: { offset: p }, response: { items: items } },
      }
  /by-cursor:
    get:
      {
        operationId: byCursor,
        parameters: *paging,
        responses: *page,
        x-tenon-pagination: { style: cursor, request: { cursor: after }, response: { items: items, next: cursor } },
      }
  /by-link:
    get:
      {
        operationId: byLink,
        security: [query: []],
        responses: *page,
        x-tenon-pagination: { style: link, response: { items: items, next: "header:Link" } },
      }
  /by-hal:
    get:
      {
        operationId: byHal,
        responses: *page,
        x-tenon-pagination: { style: link, response: { items: items, next: _links.next } },
      }
components:
  schemas:
    Book:
      type: object
      required: [title]
      properties: { title: { type: string }, isbn: { type: integer, format: int64 }, sequel: { type: string } }
  securitySchemes:
    bearer: { type: http, scheme: bearer }
    basic: { type: http, scheme: basic }
    header: { type: apiKey, in: header, name: X-Key }
    query: { type: apiKey, in: query, name: key }
    cookie: { type: apiKey, in: cookie, name: session }
