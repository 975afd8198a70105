import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Empty } from '../ui/states.js';
import { Title } from './title.js';

export function NotFoundPage(): ReactNode {
  return (
    <>
      <Title>Not found</Title>
      <Empty icon="search" title="There is nothing here">
        <p>The link may be mistyped, or the product is no longer sold.</p>
        <Link className="button" href="/">
          Browse the shop
        </Link>
      </Empty>
    </>
  );
}
