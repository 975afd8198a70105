import { ApiError } from '@api/client';
import type { ApiSchemas, Failure } from '@api/contract';
import { type Context, createContext, type ReactNode, type SubmitEvent, useState } from 'react';
import { describeError } from '../api/describe-error.js';
import { BusyButton } from '../ui/busy-button.js';
import { Alert } from '../ui/states.js';
import type { FieldErrors } from './check.js';

interface Props<Name extends keyof ApiSchemas> {
  /** The contract's name for the body. */
  schema: Name;
  read(field: (name: string) => string): ApiSchemas[Name];
  send(body: ApiSchemas[Name]): Promise<unknown>;
  /** Shows a failure that deserves more than its message. */
  explain?(error: Error): ReactNode;
  submitLabel: string;
  children: ReactNode;
}

export const FieldErrorsContext: Context<FieldErrors> = createContext<FieldErrors>({});

/** If the validator cannot be fetched, the server still checks. */
const loadValidator = () => import('./check.js').catch(() => undefined);

/** Checks on submit, and from then on with each keystroke. The server's findings appear in the same places. */
export function Form<Name extends keyof ApiSchemas>(props: Props<Name>): ReactNode {
  const { schema, read, send, explain, submitLabel, children } = props;
  const [errors, setErrors] = useState<FieldErrors>();
  const [failure, setFailure] = useState<Error>();
  const [isBusy, setBusy] = useState(false);

  async function inspect(form: HTMLFormElement): Promise<{ body: ApiSchemas[Name]; found: FieldErrors }> {
    const validator = await loadValidator();
    const fields = new FormData(form);
    const body = read((name) => String(fields.get(name) ?? ''));
    const found = validator?.check(schema, body) ?? {};
    setErrors(found);
    return { body, found };
  }

  async function submit(event: SubmitEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    const form = event.currentTarget;
    setBusy(true);
    setFailure(undefined);
    try {
      const { body, found } = await inspect(form);
      if (!focusFirst(form, found)) await send(body);
    } catch (error) {
      const found = fieldErrorsOf(error);
      setErrors(found);
      if (!focusFirst(form, found)) setFailure(error as Error);
    } finally {
      setBusy(false);
    }
  }

  return (
    <form
      className="form"
      noValidate
      onFocus={loadValidator}
      onChange={(event) => errors && inspect(event.currentTarget)}
      onSubmit={submit}
    >
      <FieldErrorsContext value={errors ?? {}}>{children}</FieldErrorsContext>
      {failure && (explain?.(failure) ?? <Alert>{describeError(failure)}</Alert>)}
      <BusyButton type="submit" isBusy={isBusy}>
        {submitLabel}
      </BusyButton>
    </form>
  );
}

function fieldErrorsOf(error: unknown): FieldErrors {
  const isInvalid = error instanceof ApiError && error.reason?.name === 'InvalidRequest';
  const issues = isInvalid ? ((error.error as Failure).errors ?? []) : [];
  return Object.fromEntries(issues.map(({ field, message }) => [field, message]));
}

/** False if no field of this form is at fault. */
function focusFirst(form: HTMLFormElement, errors: FieldErrors): boolean {
  const input = [...form.querySelectorAll('input')].find(({ name }) => errors[name]);
  input?.focus();
  return input !== undefined;
}
