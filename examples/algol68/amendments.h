// What we change in the Report's rules, and add to them. docs/algol68.md gives the reasons.
//
// A rule that replaces one of the Report's stands only if that one is in the rules file.
#ifndef A68_AMENDMENTS_H
#define A68_AMENDMENTS_H

static const char *const a68_amendments[] = {
    // The connectives and comparisons of 1.3.1 are built into the solver.
    "{! amend predicates}",
    "{! amend drop 131c 131d 131e 131f 131g 131h 131i 131j 131k 131l 131m 131n}",

    // Each class of equivalent modes has one spelling, so equivalence (7.3.1) is identity. A union
    // is a set, and a recursive mode a graph, whose cycles must be shielded as 7.4.1 demands.
    "{! amend set union of MOODS mode}",
    "{! amend gather 461s MOODS2 into MOODS1 MOOD1}",
    "{! amend cycle reference; procedure}",
    "{! amend cycle structured; procedure with}",
    "{! amend drop 731b 731c 731d 731e 731f 731g 731h 731i 731j 731k 731o 731p 731q}",
    "{! amend drop 741a 741b 741c 741d}",
    "{! amend replace 731a by amended731a}",
    "amended731a) WHETHER MOID1 equivalent MOID2: WHETHER (MOID1) is (MOID2).",

    // The prelude has three unions of a "sufficient set" of modes (10.2.3.1a, 10.3.2.2). In each,
    // one mode that no program can write stands for the whole set.
    "ANYROW:: structured with reference to integral field letter aleph letter r mode.",
    "ANYOUT:: structured with reference to integral field letter aleph letter o mode.",
    "ANYIN:: structured with reference to integral field letter aleph letter i mode.",
    "{! amend replace 731n by amended731n}",
    "amended731n) WHETHER SAFE1 MOOD1 subset of SAFE2 MOOD2:",
    "    unless (MOOD2) is (ANYROW), WHETHER (MOOD1) is (MOOD2);",
    "    where (MOOD2) is (ANYROW), WHETHER (MOOD1) begins with (row) or (MOOD1) is (ANYROW).",
    "outtype) where safe MOOD subset of safe ANYOUT: where MOOD can be transput.",
    "intype) where safe reference to MODE subset of safe ANYIN: where MODE can be transput.",
    "transput) where PLAIN can be transput: EMPTY.",
    "transput) where ROWS of MODE can be transput: where MODE can be transput.",
    "transput) where flexible row of character can be transput: EMPTY.",
    "transput) where structured with FIELDS mode can be transput: where FIELDS can be transput.",
    "transput) where FIELDS FIELD can be transput:",
    "    where FIELDS can be transput, where FIELD can be transput.",
    "transput) where MODE field TAG can be transput: where MODE can be transput.",
    "transput) where union of MOODS mode can be transput: where MOODS can be transput.",
    "transput) where MOODS MOOD can be transput:",
    "    where MOODS can be transput, where MOOD can be transput.",

    // The public pages have misprints in two rules, and a copy of the rules may lack two others.
    "{! amend replace A3431b by mendedA3431b}",
    "mendedA3431b) NEST variable point mould:",
    "    NEST integral mould, NEST point frame, NEST integral mould option;",
    "    NEST point frame, NEST integral mould.",
    "{! amend replace A34A1b by mendedA34A1b}",
    "mendedA34A1b) NEST width specification: brief begin token, meek integral NEST unit,",
    "    NEST after specification option, brief end token, pragment sequence option.",
    "addedA3461b) character marker: letter a symbol.",
    "addedA3471c) radix marker: letter r symbol.",

    // In place of the program text of 10.1.1a to f. The prelude is checked once, in a nest that has
    // the primitive modes, and what it declares is then the nest of each particular program.
    "prelude) prelude after DECS1:",
    "    strong void new new FORMAT i format DECS1 DECS2 series with DECS2.",
    "program) program after DECS: new new FORMAT i format DECS STOP particular program.",
};

#endif
