import type { ReactNode } from 'react';

const PATHS = {
  alert: 'M12 21a9 9 0 1 0 0-18 9 9 0 0 0 0 18M12 8v5m0 3v.1',
  bag: 'M5 8h14l1 12H4zM9 11V7a3 3 0 0 1 6 0v4',
  box: 'M4 7.5 12 3l8 4.5v9L12 21l-8-4.5zm0 0 8 4.5 8-4.5M12 12v9',
  check: 'm5 12.5 4.5 4.5L19 7.5',
  minus: 'M6 12h12',
  plus: 'M6 12h12M12 6v12',
  search: 'M11 17a6 6 0 1 0 0-12 6 6 0 0 0 0 12m4.5-1.5L20 20',
};

export type IconName = 'alert' | 'bag' | 'box' | 'check' | 'minus' | 'plus' | 'search';

export function Icon({ name }: { name: IconName }): ReactNode {
  return (
    <svg className="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
