import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ResponseError } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { perform } from '../../language/analysis/tasks.js';
import { URI, analyzeText, judged } from '../../language/analysis/testing/files.js';
import { MANGLED_FILES, mangledText } from '../../language/analysis/testing/mangled.js';
import { codeActions } from './actions.js';
import { colours } from './semantic-tokens.js';
import { complete } from './completion.js';
import { hover } from './hover.js';
import { definition, references } from './navigation.js';
import { rename } from './rename.js';
import { folds, outline } from './structure.js';
import { seeded } from '../../language/testing/seeded.js';

function renamed(analysis, position) {
  try {
    return TextDocument.applyEdits(
      documentOf(analysis),
      rename(analysis, position, 'a new name').changes[URI],
    );
  } catch (error) {
    if (!(error instanceof ResponseError)) throw error;
  }
}

const documentOf = ({ syntax }) => TextDocument.create(URI, 'alloc', 0, syntax.text);
const unnamed = ({ problem, diagnostics }) => [
  { ...problem, agents: [], objects: [] },
  diagnostics.map(({ code }) => code),
];

test('every feature answers anywhere in a mangled file, and a rename keeps its meaning', () =>
  fc.assert(
    fc.asyncProperty(
      mangledText,
      fc.array(fc.noBias(fc.nat(9999)), { minLength: 6, maxLength: 6 }),
      async (text, offsets) => {
        const analysis = await analyzeText(text, MANGLED_FILES);
        const workspace = {
          diagnostics: () => judged(analysis),
          shown: () => undefined,
          allocate: async (_, plan) => perform(analysis.problem, { kind: 'allocate', plan }),
        };
        expect(colours(analysis).data.every((number) => number >= 0)).toBe(true);
        expect(outline(analysis).every(({ name }) => name.trim() !== '')).toBe(true);
        expect(folds(analysis).every(({ startLine, endLine }) => startLine < endLine)).toBe(true);
        for (const offset of offsets) {
          const position = documentOf(analysis).positionAt(offset % (text.length + 1));
          for (const { textEdit } of complete(
            { document: documentOf(analysis), scope: analysis.scope },
            position,
          ).items.slice(0, 1))
            expect([textEdit.range.start.line, textEdit.range.end.line]).toEqual([
              position.line,
              position.line,
            ]);
          expect((await hover(analysis, position, workspace))?.contents.value ?? '').not.toMatch(
            /undefined|NaN/,
          );
          definition(analysis, position);
          references(analysis, position, true);
          const params = { range: { start: position, end: position }, context: { diagnostics: [] } };
          for (const { edit } of await codeActions(analysis, params, workspace, { capabilities: {} }))
            expect(TextDocument.applyEdits(documentOf(analysis), edit.changes[URI])).not.toBe(text);
          const after = renamed(analysis, position);
          if (after) expect(unnamed(await analyzeText(after, MANGLED_FILES))).toEqual(unnamed(analysis));
        }
      },
    ),
    seeded(300),
  ));
