// What the webview and the extension say to each other. Types only.
import type { Position } from '../../language/analysis/diagnostic.js';
import type {
  Cell,
  DataChange,
  Exported,
  Queries,
  Question,
  Reply,
  Subject,
} from '../../language/service/panel/queries.js';
import type { Runnable } from '../../server/protocol.js';

export type ViewName = 'odds' | 'objects' | 'timeline' | 'steps' | 'compare' | 'draw' | 'data';

/** What the extension does for the panel itself. Every other call goes on to the server. */
export interface Actions {
  /** Shows a cell in the text. `focus` moves the keyboard there, and into a data file if need be. */
  reveal(params: Cell & { subject?: Subject; focus?: boolean }): void;
  /** Opens the problem's file. */
  open(params: object): void;
  /** As a lens does. */
  run(params: { runnable: Runnable }): void;
  cancel(params: object): void;
  /** Asks the user for a mechanism or an expression. */
  pick(params: { title: string }): Runnable | undefined;
  export(params: object): void;
  /** Edits the problem's text. */
  changeData(params: { change: DataChange }): void;
  /** Gives the name of the file, if one was saved. */
  saveReceipt(params: { subject: Required<Subject> }): string | undefined;
  exportLetters(params: { subject: Required<Subject> }): void;
  verifyReceipt(params: object): void;
  startNextRound(params: { subject: Required<Subject> }): void;
}

export type Calls = Queries & Actions;
export type CallName = keyof Calls;
export type CallParams<Name extends CallName> = Parameters<Calls[Name]>[0];
export type CallValue<Name extends CallName> = ReturnType<Calls[Name]>;

/** Which document a message is about, in which state, and how its numbers are to be written. */
export type Address = Pick<Question, 'uri' | 'stamp' | 'notation'>;

/** What an export would now hold. */
export interface Showing extends Address {
  readonly type: 'showing';
  readonly subjects: readonly Exported[];
}

export interface Call extends Address {
  readonly type: 'call';
  readonly id: number;
  readonly name: CallName;
  readonly params: object;
}

export type FromWebview =
  | Call
  /** Its page has loaded: for the first time, or again after it was hidden. */
  | { readonly type: 'ready' }
  | { readonly type: 'forget'; readonly id: number }
  | Showing;

export interface Show {
  readonly type: 'show';
  readonly uri: string;
  /** The file's name. */
  readonly file: string;
  readonly view?: ViewName;
  /** If the view on screen is not that of one result, the odds take its place. */
  readonly wantsResult?: boolean;
  /** A draw to show, as its receipt was verified just now. */
  readonly drawn?: Required<Subject>;
  /** Something was run just now, and is what the user wants to see. */
  readonly ran?: boolean;
  /** If there is nothing to show, something is to be run: `usual` DC, `last` what showed before the window reloaded. */
  readonly start?: 'usual' | 'last';
}

export type ToWebview =
  | Show
  | { readonly type: 'reply'; readonly id: number; readonly reply: Reply<unknown> }
  /** With `stale`, the text or the data has changed; else only the results have. */
  | { readonly type: 'changed'; readonly stale: boolean }
  | { readonly type: 'cursor'; readonly position: Position };
