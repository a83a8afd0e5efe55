import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Plan } from '../language/engine/model/plan.js';
import type { Analysis } from '../language/analysis/analysis.js';
import type { Diagnostic } from '../language/analysis/diagnostic.js';
import type { Scope } from '../language/analysis/names/scope.js';
import type { Outcome } from '../language/analysis/tasks.js';
import type { Shown } from '../language/service/shown-run.js';

export type { Shown };

/** The current text, with names that may be those of a moment ago. */
export interface Typing {
  readonly document: TextDocument;
  readonly scope: Scope;
}

/** The open documents, as the language features see them. */
export interface Workspace {
  /** Of the current text and data. It never waits for a run or a check. */
  analysis(uri: string): Promise<Analysis | undefined>;
  /** It waits for an analysis only in a small problem. */
  typing(uri: string): Promise<Typing | undefined>;
  /** Those on the document itself, as last published, with their fixes. */
  diagnostics(uri: string): Diagnostic[];
  /** Always of the current text and data. */
  shown(uri: string): Shown | undefined;
  /** Computes a plan in a worker. An edit or a cancel meanwhile makes it a refusal. */
  allocate(uri: string, plan: Plan): Promise<Outcome>;
}
