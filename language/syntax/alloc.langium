grammar Alloc

// Every keyword is also a WORD (see services.ts), so it is a keyword only where a rule expects it.
// There are no cross-references: names also come from ranges and data files, and evaluation resolves them.

entry File:
    (statements+=Statement (END statements+=Statement)*)?;

Statement:
    Declaration | ClassDefinition | RankingTable | CountTable | OwnerTable | AllocationDefinition | CheckStatement;

Declaration:
    side=('agents' | 'objects') (source=Source | names+=Name (',' names+=Name)*);

Source:
    'from' path=Path ('as' readings+=Word | '(' options+=Option (',' options+=Option)* ')')*;

ClassDefinition:
    'class' name=Word ('=' ranking=Ranking | 'where' condition=Condition);

Condition:
    column=Word comparison=('=' | '!=' | '<' | '<=' | '>' | '>=')
    (self?='this' ('.' ownColumn=Word)? | negative?='-'? value=(WORD | QUOTED | DECIMAL));

// Tables

RankingTable:
    table=('preferences' | 'priorities') source=Source? ('{' (rows+=RankingRow (END rows+=RankingRow)*)? '}')?;

CountTable:
    table=('capacities' | 'quotas' | 'demands') source=Source? ('{' (rows+=CountRow (END rows+=CountRow)*)? '}')?;

OwnerTable:
    table='owners' source=Source? ('{' (rows+=OwnerRow (END rows+=OwnerRow)*)? '}')?;

RankingRow:
    keys+=Name (',' keys+=Name)* ':' ranking=Ranking;

CountRow:
    keys+=Name (',' keys+=Name)* ':' count=Numeral;

OwnerRow:
    keys+=Name (',' keys+=Name)* ':' objects+=Name (',' objects+=Name)*;

// A ranking is kept flat, since it may be very long. A comma or `=` parses, so that it can get quick fixes.
Ranking:
    items+=Item (links+=('>' | '≻' | '~' | '∼' | '&' | ',' | '=') items+=Item)*;

Item:
    (text=(WORD | QUOTED) ('..' last=WORD)? | '{' (members+=Name (',' members+=Name)*)? '}') splits+=Split*;

Split:
    'by' column=Word descending?='descending'?;

// Allocations

AllocationDefinition:
    'allocation' name=Word (source=Source | value=Shares | '=' value=Expression);

Shares:
    {infer Shares} '{' (rows+=ShareRow (END rows+=ShareRow)*)? '}';

// Without a colon, this is the header of a matrix.
ShareRow:
    keys+=Name (keyCommas+=','? keys+=Name)* (colon?=':' (cells+=Cell (commas+=','? cells+=Cell)*)?)?;

// A number in a matrix, else an object and its share.
Cell:
    negative?='-'? text=(WORD | QUOTED | DECIMAL) ('/' denominator=DIGITS | percent?='%' | '..' last=WORD)?
    ('=' share=Numeral)?;

Expression:
    (Shares | Call) ({infer WhatIf.of=current} 'with' '{' (rows+=RankingRow (END rows+=RankingRow)*)? '}')*;

// Every mechanism, operator and named allocation.
Call:
    name=Word (called?='(' (args+=Argument (',' args+=Argument)*)? ')')?;

Argument:
    Option | Positional;

Positional:
    weight=Numeral? value=Expression;

Option:
    name=Word ':' value=OptionValue;

OptionValue infers Ranking:
    items+=Item (links+=('>' | '≻' | '~' | '∼' | '&') items+=Item)*;

// Checks

CheckStatement:
    'check' negated?='not'? left=Expression (
        'is' properties+=PropertyUse (',' properties+=PropertyUse)*
        | relation=('=' | '~' | '∼' | 'dominates') right=Expression ('for' agent=Word)?
    );

PropertyUse:
    negated?='not'? name=Word;

// Names and numbers. `rest` and `none` are words that evaluation reserves.

Name:
    text=(WORD | QUOTED) ('..' last=WORD)?;

Word:
    text=(WORD | QUOTED);

Path:
    text=QUOTED;

Numeral:
    negative?='-'? text=(DIGITS | DECIMAL) ('/' denominator=DIGITS | percent?='%')?;

terminal DECIMAL: /\d+\.\d+|\.\d+/;
// A WORD of digits alone. It is a WORD too.
terminal DIGITS: /\d+/;
terminal WORD: /[\p{L}\p{N}_][\p{L}\p{M}\p{N}_]*(?:-[\p{L}\p{M}\p{N}_]+)*'*/u;
terminal QUOTED: /"[^"\r\n]*(?:""[^"\r\n]*)*"/;
// Only those that end something: see lexemes.ts.
terminal END: /;|\r\n?|\n/;

hidden terminal SPACE: /[^\S\r\n]+/;
hidden terminal COMMENT: /\/\/[^\r\n]*|\/\*[\s\S]*?\*\//;
