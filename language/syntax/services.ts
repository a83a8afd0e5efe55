import {
  DefaultLexer,
  DefaultTokenBuilder,
  EmptyFileSystem,
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  inject,
} from 'langium';
import type {
  Grammar,
  LangiumCoreServices,
  LangiumParser,
  LexerResult,
  Module,
  PartialLangiumCoreServices,
} from 'langium';
import { AllocGeneratedModule, AllocGeneratedSharedModule } from './generated/module.js';
import { lexemesOf, significant, terminalOf } from './lexemes.js';
import type { Lexeme } from './lexemes.js';
import { KEYWORDS } from './vocabulary.js';

type Token = LexerResult['tokens'][number];
type TokenType = Token['tokenType'];

/** Makes every keyword, and every whole number, a kind of WORD. */
class WordsTokenBuilder extends DefaultTokenBuilder {
  override buildTokens(grammar: Grammar): TokenType[] {
    const types = super.buildTokens(grammar) as TokenType[];
    const word = types.find(({ name }) => name === 'WORD')!;
    for (const type of types) {
      if (/^([a-z]+|DIGITS)$/.test(type.name)) type.CATEGORIES = [word];
    }
    return types;
  }
}

/** Hands the parser the significant lexemes. */
class LexemeLexer extends DefaultLexer {
  private readonly types = new Map(Object.entries(this.definition));

  override tokenize(text: string): LexerResult {
    const tokens: Token[] = [];
    for (const lexeme of significant(lexemesOf(text))) {
      const tokenType = this.types.get(this.typeName(lexeme))!;
      const tokenTypeIdx = tokenType.tokenTypeIdx!;
      tokens.push({
        image: lexeme.text,
        startOffset: lexeme.start,
        endOffset: lexeme.end - 1,
        tokenType,
        tokenTypeIdx,
      });
    }
    return { tokens, errors: [], hidden: [] };
  }

  private typeName(lexeme: Lexeme): string {
    // No rule takes a COMMENT, so the parser stops at whatever is stray.
    return KEYWORDS.has(lexeme.text) ? lexeme.text : (terminalOf(lexeme) ?? 'COMMENT');
  }
}

const AllocModule: Module<LangiumCoreServices, PartialLangiumCoreServices> = {
  parser: {
    TokenBuilder: () => new WordsTokenBuilder(),
    Lexer: (services) => new LexemeLexer(services),
    // After an error, each statement and row is parsed by itself, which spoils less than recovery would.
    ParserConfig: () => ({ recoveryEnabled: false }),
  },
};

let parser: LangiumParser | undefined;

export function allocParser(): LangiumParser {
  if (!parser) {
    const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), AllocGeneratedSharedModule);
    parser = inject(createDefaultCoreModule({ shared }), AllocGeneratedModule, AllocModule).parser
      .LangiumParser;
    // The lexer gives no hidden tokens, and Langium 4.2.1 takes time in the length of a rule to add none.
    (parser as unknown as { nodeBuilder: { addHiddenNodes(): void } }).nodeBuilder.addHiddenNodes = () =>
      undefined;
  }
  return parser;
}
