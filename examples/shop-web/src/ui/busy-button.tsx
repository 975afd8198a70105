import type { ComponentProps, ReactNode } from 'react';

interface Props extends ComponentProps<'button'> {
  isBusy: boolean;
}

/** While busy it ignores clicks, but unlike a disabled button it keeps the keyboard's focus. */
export function BusyButton({ isBusy, onClick, ...props }: Props): ReactNode {
  return (
    <button
      type="button"
      className="button"
      {...props}
      aria-disabled={isBusy}
      onClick={isBusy ? (event) => event.preventDefault() : onClick}
    />
  );
}
