grammar Alloc

// Every keyword is also a WORD (see services.ts), so it is a keyword only where a rule expects it.
// There are no cross-references: names also come from ranges and data files, and analysis resolves them.

entry File:
    (statements+=Statement (END statements+=Statement)*)?;

Statement:
    Declaration | ClassDefinition | RankingTable | CountTable | NamesTable | AmountTable | GroupTable
    | AllocationDefinition | CheckStatement | After | Declined;

Declaration:
    side=('agents' | 'objects') (source=Source | names+=Name (',' names+=Name)*);

Source:
    'from' path=Path ('as' readings+=Word | Options)*;

fragment Options:
    '(' options+=Option (',' options+=Option)* ')';

ClassDefinition:
    'class' name=Word ('=' ranking=Ranking | 'where' condition=Condition);

Condition:
    column=Word comparison=('=' | '!=' | '<' | '<=' | '>' | '>=')
    (self?='this' ('.' ownColumn=Word)? | negative?='-'? value=(WORD | QUOTED | DECIMAL));

// A later round

After:
    'after' path=Path;

Declined:
    'declined' (source=Source | names+=Name (',' names+=Name)*);

// Tables. There is a rule for each shape of row, and a new table is one more keyword in one of them.

RankingTable:
    table=('preferences' | 'priorities') TableHead ('{' (rows+=RankingRow (END rows+=RankingRow)*)? '}')?;

CountTable:
    table=('capacities' | 'quotas' | 'demands' | 'weights' | 'minimums') TableHead
    ('{' (rows+=CountRow (END rows+=CountRow)*)? '}')?;

NamesTable:
    table=('owners' | 'fixed' | 'eligibility') TableHead ('{' (rows+=NamesRow (END rows+=NamesRow)*)? '}')?;

AmountTable:
    table=('reserves' | 'distances') TableHead ('{' (rows+=AmountRow (END rows+=AmountRow)*)? '}')?;

GroupTable:
    table=('clashes' | 'together') TableHead ('{' (rows+=GroupRow (END rows+=GroupRow)*)? '}')?;

// Analysis refuses the parts that a table does not take.
fragment TableHead:
    Options? source=Source? ('per' per=Word)? ('by' by=Word)?;

RankingRow:
    keys+=Name (',' keys+=Name)* ':' ranking=Ranking;

// With `per`, a row has an amount for each value of that column.
CountRow:
    keys+=Name (',' keys+=Name)* ':' (count=Numeral | amounts+=Amount (',' amounts+=Amount)*);

NamesRow:
    keys+=Name (',' keys+=Name)* ':' names+=Name (',' names+=Name)*;

AmountRow:
    keys+=Name (',' keys+=Name)* ':' amounts+=Amount (',' amounts+=Amount)*;

GroupRow:
    keys+=Name (',' keys+=Name)*;

Amount:
    name=Name '=' amount=Numeral;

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
    (Shares | Call) ({infer WhatIf.of=current} 'with' (
        '{' (rows+=RankingRow (END rows+=RankingRow)*)? '}'
        | table='capacities' '{' (counts+=CountRow (END counts+=CountRow)*)? '}'
    ))*;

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

// Names and numbers. `rest` and `none` are words that analysis reserves.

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
