import type { ReactNode } from 'react';
import { describeError } from '../api/describe-error.js';
import { Icon, type IconName } from './icon.js';

/** Grey shapes where the content will be. `className` lays them out like it. */
export function Loading({ className, count }: { className: string; count: number }): ReactNode {
  return (
    <div className={className} role="status">
      <span className="visually-hidden">Loading…</span>
      {[...Array(count).keys()].map((key) => (
        <div key={key} className="skeleton" />
      ))}
    </div>
  );
}

export function Empty({ icon, title, children }: { icon: IconName; title: string; children: ReactNode }): ReactNode {
  return (
    <div className="empty">
      <Icon name={icon} />
      <h2>{title}</h2>
      {children}
    </div>
  );
}

export function LoadError({ error, retry }: { error: Error; retry(): unknown }): ReactNode {
  return (
    <Empty icon="alert" title="This could not be loaded">
      <p role="alert">{describeError(error)}</p>
      <button type="button" className="button" onClick={() => retry()}>
        Try again
      </button>
    </Empty>
  );
}

export function Alert({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="alert" role="alert">
      <Icon name="alert" />
      <div>{children}</div>
    </div>
  );
}
