import type { LooseResult } from '../../../contract/runtime/exchange/handler-types.js';
import { generatedResult } from '../answers/generated.js';
import { generatedHeaders } from '../answers/headers.js';
import { fillShell, resultOf, shellOf, wirePath } from '../answers/wire.js';
import type { Call, Sources } from '../call.js';
import type { Choice } from '../success.js';
import { markAbsent } from './changes.js';
import { FRESH } from './ids.js';
import { fieldsOf, isSameSchema } from './layout.js';
import type { Item, Resource, Role } from './resource.js';

/** Shows stored items as each operation's own schema wants them. */
export class Presenter {
  readonly sources: Sources;
  readonly #shown = new WeakMap<Item, Map<Role, Item>>();

  constructor(sources: Sources) {
    this.sources = sources;
  }

  /** A summary leaves properties out, and a fuller view gets the rest generated. */
  show(resource: Resource, role: Role, item: Item): Item {
    if (role.item === undefined || isSameSchema(role.item, resource.item) || typeof item !== 'object' || !item)
      return item;
    const views = this.#shown.get(item) ?? new Map<Role, Item>();
    let view = views.get(role);
    if (view === undefined) {
      const { data } = this.sources;
      const key = `${resource.path} ${String(item[resource.idField ?? ''] ?? Object.values(item)[0])}`;
      const given = markAbsent(item, resource.item, 'response', data.set.schemas);
      view = data.generate(role.item, {
        direction: 'response',
        key,
        name: resource.noun,
        variant: FRESH,
        given,
      }) as Item;
      this.#shown.set(item, views.set(role, view));
    }
    return view;
  }

  /** `sent` is what a request said, for a response that repeats more of it than an item holds. */
  itemResult(call: Call, choice: Choice, resource: Resource, role: Role, item: Item, sent?: Item): LooseResult {
    const { operation } = call;
    const { schemas } = this.sources.contract;
    const fields = fieldsOf(role.item ?? true, schemas);
    const isAboutItem = [...fields.keys()].some((name) => fieldsOf(resource.item, schemas).has(name));
    if (role.at === undefined || !isAboutItem) return generatedResult(this.sources, call, choice);

    const path = wirePath(operation, choice, role.at);
    const shown = this.show(
      resource,
      role,
      sent && !isSameSchema(role.item, resource.item) ? { ...sent, ...item } : item,
    );
    const wire = fillShell(shellOf(this.sources, operation, choice, path), path, shown, fields.keys());
    return { ...resultOf(operation, choice, wire), headers: generatedHeaders(this.sources, call, choice) };
  }
}
