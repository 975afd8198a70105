import { getOwn } from '../objects.js';
import type { Message } from '../tables/schema.js';
import { formatMessage } from './language.js';

const INVALID = { en: 'is not valid', zh: '无效' };
const UNKNOWN_KEY = { en: 'is not a known property', zh: '是未定义的字段' };
const NO_BRANCH = { en: 'must match one of the allowed forms', zh: '必须符合其中一种允许的形式' };

/** Each continues a sentence that starts with the field's name. Keyed by issue code, or by a case of one. */
const MESSAGES: Record<string, Message> = {
  type: { en: 'must be of type {type}', zh: '类型必须是 {type}' },
  enum: { en: 'must be one of {values}', zh: '必须是以下值之一：{values}' },
  const: { en: 'must be {values}', zh: '必须是 {values}' },
  format: { en: 'must be a valid {format}', zh: '必须是有效的 {format} 格式' },
  pattern: { en: 'must match the pattern {pattern}', zh: '必须匹配正则表达式 {pattern}' },
  minLength: { en: 'must have a length of at least {limit}', zh: '长度不能少于 {limit} 个字符' },
  maxLength: { en: 'must have a length of at most {limit}', zh: '长度不能超过 {limit} 个字符' },
  minBytes: { en: 'must be at least {limit} bytes', zh: '不能小于 {limit} 字节' },
  maxBytes: { en: 'must be at most {limit} bytes', zh: '不能超过 {limit} 字节' },

  minimum: { en: 'must be at least {limit}', zh: '不能小于 {limit}' },
  maximum: { en: 'must be at most {limit}', zh: '不能大于 {limit}' },
  exclusiveMinimum: { en: 'must be greater than {limit}', zh: '必须大于 {limit}' },
  exclusiveMaximum: { en: 'must be less than {limit}', zh: '必须小于 {limit}' },
  multipleOf: { en: 'must be a multiple of {limit}', zh: '必须是 {limit} 的倍数' },
  unsafeInteger: {
    en: 'is an integer beyond ±9007199254740991, which cannot be carried without rounding',
    zh: '是超出 ±9007199254740991 的整数，无法精确表示',
  },

  minItems: { en: 'must have {limit} or more items', zh: '不能少于 {limit} 项' },
  maxItems: { en: 'must have {limit} or fewer items', zh: '不能超过 {limit} 项' },
  uniqueItems: { en: 'must not repeat an item, as index {index} does', zh: '不能有重复项（索引 {index}）' },
  contains: { en: 'must have {limit} or more matching items', zh: '至少要有 {limit} 个符合条件的项' },
  maxContains: { en: 'must have {limit} or fewer matching items', zh: '最多只能有 {limit} 个符合条件的项' },

  required: { en: 'is required', zh: '是必填项' },
  dependentRequired: { en: 'is required when {other} is given', zh: '在提供 {other} 时是必填项' },
  additionalProperties: UNKNOWN_KEY,
  unevaluatedProperties: UNKNOWN_KEY,
  propertyNames: { en: 'is not an allowed property name', zh: '不是允许的字段名' },
  minProperties: { en: 'must have {limit} or more properties', zh: '不能少于 {limit} 个字段' },
  maxProperties: { en: 'must have {limit} or fewer properties', zh: '不能超过 {limit} 个字段' },

  anyOf: NO_BRANCH,
  oneOf: NO_BRANCH,
  oneRequired: { en: 'must have one of the properties {values}', zh: '必须包含以下字段之一：{values}' },
  severalBranches: { en: 'must match only one of the allowed forms', zh: '只能符合其中一种允许的形式' },
  not: { en: 'is not allowed', zh: '不被允许' },

  notBlank: { en: 'must not be blank', zh: '不能为空白' },
  past: { en: 'must be in the past', zh: '必须是过去的时间' },
  future: { en: 'must be in the future', zh: '必须是将来的时间' },
  equal: { en: 'must be the same as {other}', zh: '必须与 {other} 一致' },
  notEqual: { en: 'must differ from {other}', zh: '不能与 {other} 相同' },
  less: { en: 'must be less than {other}', zh: '必须小于 {other}' },
  lessOrEqual: { en: 'must not be greater than {other}', zh: '不能大于 {other}' },
  greater: { en: 'must be greater than {other}', zh: '必须大于 {other}' },
  greaterOrEqual: { en: 'must not be less than {other}', zh: '不能小于 {other}' },
  lessInTime: { en: 'must be before {other}', zh: '必须早于 {other}' },
  lessOrEqualInTime: { en: 'must not be after {other}', zh: '不能晚于 {other}' },
  greaterInTime: { en: 'must be after {other}', zh: '必须晚于 {other}' },
  greaterOrEqualInTime: { en: 'must not be before {other}', zh: '不能早于 {other}' },
};

/** Tenon's own wording for an issue code. */
export function builtInMessage(
  code: string,
  args?: Readonly<Record<string, unknown>>,
  wanted?: string,
  fallback?: string,
): string {
  return formatMessage(getOwn(MESSAGES, code) ?? INVALID, args, wanted, fallback);
}

const MAX_LISTED = 20;

/** Allowed values, for the argument `{values}`. */
export function listValues(values: readonly unknown[]): string {
  const listed = values.slice(0, MAX_LISTED).map((value) => JSON.stringify(value));
  return [...listed, ...(values.length > MAX_LISTED ? ['…'] : [])].join(', ') || '[]';
}
