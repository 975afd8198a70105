import type { ModelMedia, ModelParameter } from '../../generator/model/model.js';
import { docComment } from '../../generator/print/comment.js';
import { stringLiteral } from '../../generator/print/literal.js';
import { type Member, objectType } from '../../generator/print/object-type.js';
import type { TypeExpression } from '../../generator/print/type-expression.js';
import { commentPartsOf, type TypePrinter } from '../../generator/print/type-printer.js';

/** The value that a handler and the SDK see for a media type. */
export function bodyType({ kind, schema }: ModelMedia, printer: TypePrinter): TypeExpression {
  if (kind === 'binary') return { text: 'Blob' };
  if (kind === 'sse' || kind === 'ndjson') return { text: `AsyncIterable<${printer.print(schema ?? true).text}>` };
  if (kind === 'form' || kind === 'multipart') return printer.print(schema ?? { type: 'object' });
  return printer.print(schema ?? (kind === 'text' ? { type: 'string' } : true));
}

/** `contentType`, where there is a choice to make. The first media type is the default. */
export function contentTypeMembers(content: readonly ModelMedia[], index: number): Member[] {
  const { type, kind } = content[index] as ModelMedia;
  const isRange = type.includes('*');
  if (content.length === 1 && (!isRange || kind !== 'binary')) return [];

  // A valid media type has no character that means anything in a template literal but `$`, and that needs a brace.
  const text = isRange ? `\`${type.replaceAll('*', () => `\${string}`)}\`` : stringLiteral(type);
  return [{ name: 'contentType', type: { text }, optional: index === 0 }];
}

/** One member for a group of parameters, or none if the group is empty. */
export function parameterGroup(name: string, parameters: readonly ModelParameter[], printer: TypePrinter): Member[] {
  if (parameters.length === 0) return [];
  const members = parameters.map((parameter) => {
    const { description, deprecated, tags } = commentPartsOf(parameter.schema);
    return {
      name: parameter.name,
      type: printer.print(parameter.schema),
      optional: !parameter.required,
      comment: docComment({
        description: parameter.description ?? description,
        deprecated: parameter.deprecated ?? deprecated,
        tags,
      }),
    };
  });
  return [{ name, type: objectType(members), optional: members.every((member) => member.optional) }];
}
