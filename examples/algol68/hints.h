// What the solver is told about the Report's rules. None of it changes the language.
#ifndef A68_HINTS_H
#define A68_HINTS_H

static const char *const a68_hints[] = {
    "{! start program after DECS}",
    "{! start prelude after DECS}",

    // The Report's blanks part its words, but for tallies such as `iii` and `mui`.
    "{! words i mu}",
    "{! text NOTION NOTETY THING}",
    "{! tree MOID NONSTOWED NONPREF MONO DUO}",
    "{! lexical TAX}",

    // Nothing is tried until its nest is known. To find the declarations of a range, the scout
    // need not enter its units; and it can find only one layer, since a bold word cannot be both a
    // mode and an operator in one reach.
    "{! context NEST}",
    "{! late 321d}",
    "{! unique}",

    // Strong and firm positions allow infinitely many modes, and these predicates could be true of
    // infinitely many. So they wait until another member has given the value.
    "{! in MOID 611a}",
    "{! in MODE 611b}",
    "{! in NONSTOWED 471a}",
    "{! in MOIDS 471g}",
    "{! in DEC 5411c}",
    "{! in PROPSETY 721a}",

    // Asked for a mode, dereferencing and deproceduring would ask for ever longer ones. So they ask
    // what modes the phrase has.
    "{! out MOID 611f 631a}",
    "{! out MODE 631b}",

    // For speed. Declarations of other indicators do not matter to these rules. And the lexer tells
    // which priorities an operator might have, so that a formula has few splits.
    "{! keyed PROP 481a 481c 711a 711b 721b}",
    "{! ahead 5421a 2 DYADIC symbol}",

    // The Report's modes, properties and indicators each have one bracketing, and its general rules
    // apply to whole notions. The solver's tests are too coarse to see that.
    "{! harmless MODE PROP LAYER TAX SAFE 133d 133e 133f}",
};

#endif
