import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Cell, Overview, Subject } from '../../language/service/panel/queries.js';
import type { Link } from './link.js';
import type { Actions, CallParams, CallValue } from './messages.js';
import type { FileState } from './state.js';

/** What every view is given. */
export interface Panel {
  readonly link: Link;
  readonly uri: string;
  readonly file: string;
  readonly overview: Overview;
  /** Absent from a change of the problem until it can be asked about again. */
  readonly stamp?: string;
  /** `cell` is the selected one, by the ids of this overview. */
  readonly state: FileState & { readonly cell: Cell };
  update(change: Partial<FileState>): void;
  /** Asks for the overview anew. */
  refresh(): void;
  act<Name extends keyof Actions>(name: Name, params: CallParams<Name>): Promise<CallValue<Name> | undefined>;
  /** Selects a cell, and shows it in the text. `focus` moves the keyboard there too. */
  choose(cell: Cell, options?: { subject?: Subject; focus?: boolean; jump?: boolean }): void;
}

export const PanelContext = createContext<Panel | undefined>(undefined);

export function usePanel(): Panel {
  return useContext(PanelContext)!;
}
