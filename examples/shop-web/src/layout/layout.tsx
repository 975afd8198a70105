import { type ReactNode, useEffect, useRef } from 'react';
import { useLocation } from 'wouter';
import { Toast } from '../ui/toast.js';
import { Header } from './header.js';
import { SHOP_NAME } from './title.js';

export function Layout({ isMocked, children }: { isMocked: boolean; children: ReactNode }): ReactNode {
  const [path] = useLocation();
  const shownPath = useRef(path);
  const main = useRef<HTMLElement>(null);

  // What a page load would do for the keyboard and for screen readers: start again from the top.
  useEffect(() => {
    if (shownPath.current === path) return;
    shownPath.current = path;
    main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [path]);

  return (
    <>
      <a className="button skip-link" href="#main">
        Skip to content
      </a>
      {isMocked && (
        <aside className="banner">Running on mocks. Any password logs you in, and a reload forgets orders.</aside>
      )}
      <Header />
      <main id="main" className="container" ref={main} tabIndex={-1}>
        {children}
      </main>
      <footer className="footer">
        <p className="container">{SHOP_NAME} is a sample shop built with Tenon. Nothing here is for sale.</p>
      </footer>
      <Toast />
    </>
  );
}
