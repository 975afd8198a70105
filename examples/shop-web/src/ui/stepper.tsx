import type { ReactNode } from 'react';
import { Icon } from './icon.js';

interface Props {
  label: string;
  value: number;
  max: number;
  onChange(value: number): void;
}

export function Stepper({ label, value, max, onChange }: Props): ReactNode {
  const step = (name: string, icon: 'minus' | 'plus', next: number): ReactNode => {
    const isAllowed = next >= 1 && next <= max;
    return (
      <button type="button" aria-label={name} aria-disabled={!isAllowed} onClick={() => isAllowed && onChange(next)}>
        <Icon name={icon} />
      </button>
    );
  };
  return (
    <fieldset className="stepper" aria-label={label}>
      {step('One fewer', 'minus', value - 1)}
      <output>{value}</output>
      {step('One more', 'plus', value + 1)}
    </fieldset>
  );
}
