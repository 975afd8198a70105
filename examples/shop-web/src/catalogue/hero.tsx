import type { ReactNode } from 'react';

export function Hero(): ReactNode {
  return (
    <div className="hero">
      <div>
        <p className="slogan">Good things, made to be used.</p>
        <p>A small range for the kitchen, the home, the desk and the open air.</p>
      </div>
      <svg viewBox="0 0 360 210" aria-hidden="true">
        <circle cx="205" cy="102" r="88" fill="#2b5e4e" />
        <path d="M80 112V52" stroke="#8fbf9a" strokeWidth="4" />
        <path d="M80 92C52 92 42 74 42 56c26 0 38 14 38 36m0-22c0-26 14-42 40-42 0 24-12 42-40 42" fill="#8fbf9a" />
        <path d="M46 112h68v16h-5l-7 62H58l-7-62h-5z" fill="#d9775a" />
        <path
          d="M176 46h28v28c0 16 34 30 34 68 0 22-10 38-22 48h-52c-12-10-22-26-22-48 0-38 34-52 34-68z"
          fill="#faf7f2"
        />
        <path d="M142 136h96v10h-96z" fill="#d9775a" />
        <circle cx="318" cy="158" r="15" fill="none" stroke="#e9b44c" strokeWidth="8" />
        <path d="M260 130h58v48a12 12 0 0 1-12 12h-34a12 12 0 0 1-12-12z" fill="#e9b44c" />
        <rect x="10" y="190" width="345" height="6" rx="3" fill="#c8955c" />
      </svg>
    </div>
  );
}
