import { type ComponentProps, type ReactNode, use, useId } from 'react';
import { FieldErrorsContext } from './form.js';

interface Props extends ComponentProps<'input'> {
  name: string;
  label: string;
  hint?: string;
}

export function Field({ label, hint, ...input }: Props): ReactNode {
  const id = useId();
  const error = use(FieldErrorsContext)[input.name];

  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input id={id} required aria-invalid={Boolean(error)} aria-describedby={`${id}-note`} {...input} />
      <p id={`${id}-note`} aria-live="polite">
        {error ?? hint}
      </p>
    </div>
  );
}
