import { DiagnosticSeverity } from 'vscode-languageserver';
import type { Connection, Diagnostic as LspDiagnostic } from 'vscode-languageserver';
import type { Diagnostic, Severity } from '../../language/analysis/diagnostic.js';
import { fileDiagnostics, runDiagnostics } from '../../language/reports/diagnostics.js';
import type { Documents } from './documents.js';
import { mirrorsOf } from './mirror.js';
import type { Revision } from '../../language/service/revision.js';

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

const START = { line: 0, character: 0 };

interface Publication {
  readonly diagnostics: readonly Diagnostic[];
  /** Those that no result gave, which may stay up while the next text is analysed. */
  readonly lasting: readonly Diagnostic[];
  readonly version?: number;
}

function toLsp({ range, severity, code, message, related }: Diagnostic): LspDiagnostic {
  const relatedInformation = related?.map(({ uri, range, message }) => ({
    location: { uri, range },
    message,
  }));
  return { range, severity: SEVERITIES[severity], code, source: 'alloc', message, relatedInformation };
}

function publicationOf({ analysis, judging, run, version }: Revision): Publication {
  const withMirrors = (all: readonly Diagnostic[]): Diagnostic[] => all.concat(mirrorsOf(all, analysis.uri));
  // A run without a plan has an error in what was typed, not in the file.
  const ofRun = run?.outcome && run.plan ? runDiagnostics(analysis, run.name, run.outcome) : [];
  return {
    diagnostics: withMirrors(fileDiagnostics(analysis, judging.outcomes).concat(ofRun)),
    lasting: withMirrors(analysis.diagnostics),
    version,
  };
}

/** Publishes each document's diagnostics, on it and on its data files, which documents may share. */
export class Diagnostics {
  private readonly byDocument = new Map<string, Publication>();

  constructor(
    private readonly connection: Connection,
    private readonly documents: Documents,
  ) {
    documents.onDidChangeResults((uri) => this.update(uri));
  }

  /** Those on the document itself, as last published. */
  of(uri: string): Diagnostic[] {
    return this.byDocument.get(uri)?.diagnostics.filter((each) => each.uri === uri) ?? [];
  }

  private update(uri: string): void {
    const document = this.documents.get(uri);
    const last = this.byDocument.get(uri);
    if (!document) {
      this.publish(uri, undefined);
    } else if (document.revision) {
      this.publish(uri, publicationOf(document.revision));
    } else if (document.fault) {
      const range = { start: START, end: START };
      const fault: Diagnostic = { uri, range, severity: 'error', code: 'fault', message: document.fault };
      this.publish(uri, { diagnostics: [fault], lasting: [fault] });
    } else if (last && last.diagnostics.length !== last.lasting.length) {
      this.publish(uri, { diagnostics: last.lasting, lasting: last.lasting });
    }
  }

  private publish(uri: string, publication: Publication | undefined): void {
    const touched = new Set([uri]);
    for (const each of [this.byDocument.get(uri), publication]) {
      for (const diagnostic of each?.diagnostics ?? []) touched.add(diagnostic.uri);
    }
    if (publication) this.byDocument.set(uri, publication);
    else this.byDocument.delete(uri);
    for (const file of touched) {
      const version = this.byDocument.get(file)?.version;
      void this.connection.sendDiagnostics({ uri: file, version, diagnostics: this.distinctOn(file) });
    }
  }

  private distinctOn(file: string): LspDiagnostic[] {
    const all = [...this.byDocument.values()].flatMap(({ diagnostics }) => diagnostics);
    const onFile = all.filter(({ uri }) => uri === file).map(toLsp);
    return [...new Map(onFile.map((each) => [JSON.stringify([each.range, each.message]), each])).values()];
  }
}
