import type { ModelMedia, ModelOperation } from '../../generator/model/model.js';
import { isSuccess } from '../../generator/model/operations/responses.js';
import { type Member, objectType } from '../../generator/print/object-type.js';
import type { SourceFile } from '../../generator/print/source-file.js';
import { type TypeExpression, union } from '../../generator/print/type-expression.js';
import type { TypePrinter } from '../../generator/print/type-printer.js';
import { bodyType, contentTypeMembers, parameterGroup } from './body-type.js';
import type { ResponseStatus } from './runtime/tables/operation.js';

export function responseType({ responses }: ModelOperation, printer: TypePrinter, file: SourceFile): TypeExpression {
  const declared = responses.map((response) => response.status);
  return union(
    responses.flatMap(({ status: written, content, headers }) => {
      const status = { name: 'status', type: statusType(written, declared, file) };
      const headerGroup = parameterGroup('headers', headers, printer);
      if (content.length === 0) return [objectType([status, ...headerGroup])];
      return content.map((media, index) =>
        objectType([status, ...bodyMembers(media, printer), ...contentTypeMembers(content, index), ...headerGroup]),
      );
    }),
  );
}

function bodyMembers(media: ModelMedia, printer: TypePrinter): Member[] {
  const wire = bodyType(media, printer);
  if (media.payload === undefined) return [{ name: 'body', type: wire }];
  const payload = media.payload === false ? [] : [{ name: 'body', type: printer.print(media.payload) }];
  return [...payload, { name: 'envelope', type: wire }];
}

/** Beside a declared success, `default` stands for failures only, so that `ok` alone narrows a result. */
function statusType(status: ResponseStatus, declared: readonly ResponseStatus[], file: SourceFile): TypeExpression {
  if (typeof status === 'number') return { text: String(status) };
  const open = ['2XX', '3XX', '4XX', '5XX'].filter(
    (range) => !declared.includes(range as ResponseStatus) && !(range === '2XX' && declared.some(isSuccess)),
  );
  const ranges = status === 'default' ? open : [status];
  const all = union(
    ranges.map((range) => ({ text: file.useType(`HttpStatus${range}`, './runtime/operation-types.js') })),
  );
  const taken = declared.filter((other) => typeof other === 'number' && ranges.includes(`${String(other)[0]}XX`));
  return taken.length === 0 ? all : { text: `Exclude<${all.text}, ${taken.join(' | ')}>` };
}
