import type { Model, OpenApiDocument } from '../../generator/model/model.js';

export function documentForReaders(model: Model, _scope: string): OpenApiDocument {
  return model.document;
}
