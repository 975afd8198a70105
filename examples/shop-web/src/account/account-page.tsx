import type { ReactNode } from 'react';
import { Link, Redirect } from 'wouter';
import { session } from '../api/session.js';
import { Title } from '../layout/title.js';
import { useQueryString } from '../layout/use-query-string.js';
import { useStore } from '../store.js';

/** Only these are returned to, so that a link cannot send a customer anywhere else. */
const DESTINATIONS = ['/cart', '/orders'];

interface Props {
  title: string;
  other: { question: string; label: string; path: string };
  children: ReactNode;
}

/** The frame of logging in and signing up. Once there is a session, it goes on to `?next=`. */
export function AccountPage({ title, other, children }: Props): ReactNode {
  const wanted = useQueryString().get('next');
  const next = DESTINATIONS.find((path) => path === wanted);
  if (useStore(session)) return <Redirect to={next ?? '/'} replace />;

  return (
    <div className="panel account">
      <Title>{title}</Title>
      {children}
      <p className="muted">
        {other.question} <Link href={next ? `${other.path}?next=${next}` : other.path}>{other.label}</Link>
      </p>
    </div>
  );
}
