import type { ReactNode } from 'react';

export const SHOP_NAME = 'Everyday Goods';

/** A page's heading, which is also the title of its tab. */
export function Title({ children }: { children: string }): ReactNode {
  return (
    <>
      <title>{`${children} · ${SHOP_NAME}`}</title>
      <h1>{children}</h1>
    </>
  );
}
