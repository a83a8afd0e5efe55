import type { VNode } from 'preact';

const RING = 'M8 1.5a6.5 6.5 0 1 0 0 13a6.5 6.5 0 1 0 0-13z';

/** Lines on a grid of 16. Every meaning has a shape of its own, so that none hangs on its colour. */
const PATHS = {
  pass: `${RING}M5 8.2l2.1 2.1L11 6.2`,
  warning: 'M8 2L1.5 13.5h13zM8 6.2v3.6M8 11.6v.1',
  error: `${RING}M5.7 5.7l4.6 4.6m0-4.6l-4.6 4.6`,
  info: `${RING}M8 7.3v4M8 4.9v.1`,
  yes: 'M2.8 8.5l3.4 3.4l7-7.6',
  no: 'M4 4l8 8m0-8l-8 8',
  unknown: 'M5.3 5.7a2.7 2.7 0 1 1 4.2 2.2c-.9.6-1.5 1.1-1.5 2.3M8 13v.1',
  dash: 'M4.5 8h7',
  close: 'M4.5 4.5l7 7m0-7l-7 7',
  add: 'M8 3v10M3 8h10',
  up: 'M4 10l4-4l4 4',
  down: 'M4 6l4 4l4-4',
  previous: 'M10 3.5L5.5 8l4.5 4.5',
  next: 'M6 3.5L10.5 8L6 12.5',
  first: 'M4 3.5v9M12 3.5L7.5 8l4.5 4.5',
  last: 'M12 3.5v9M4 3.5L8.5 8L4 12.5',
  save: 'M8 2v8M4.8 7L8 10.2L11.2 7M2.5 11v2.5h11V11',
  search: 'M7 2.5a4.5 4.5 0 1 0 0 9a4.5 4.5 0 1 0 0-9zM10.3 10.3l3.5 3.5',
  onward: 'M3 8h10M9 4l4 4l-4 4',
  clock: `${RING}M8 4.5V8l2.3 1.6`,
  cycle: 'M13 8a5 5 0 1 1-1.6-3.7M12 1.8v3h-3',
  gain: 'M8 13V3M4 7l4-4l4 4',
  loss: 'M8 3v10M4 9l4 4l4-4',
  mixed: 'M5 13V3M2.5 5.5L5 3l2.5 2.5M11 3v10M8.5 10.5L11 13l2.5-2.5',
  same: 'M3.5 6h9M3.5 10h9',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg class={`icon icon-${name}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface ButtonProps {
  readonly name: IconName;
  readonly label: string;
  readonly disabled?: boolean;
  onClick(): void;
}

/** A button that is only an icon. It keeps the focus when it has nothing more to do. */
export function IconButton({ name, label, disabled, onClick }: ButtonProps): VNode {
  return (
    <button
      class="plain square"
      title={label}
      aria-label={label}
      aria-disabled={disabled}
      onClick={() => disabled || onClick()}
    >
      <Icon name={name} />
    </button>
  );
}
