#!/bin/sh
# The glennie tool on sources as people paste and save them, and on programs that fail.
# shellcheck source=../check.sh
. tests/check.sh

# These take a format for printf, so that the tests can name bytes.
# shellcheck disable=SC2059
default() { printf "$1" | "$BIN/glennie" run -; }
# shellcheck disable=SC2059
prefix() { printf "$1" | "$BIN/glennie" run - --language examples/grammars/prefix.sxm; }
minus='\342\210\222' left='\342\200\234' right='\342\200\235'

for blank in 'a form feed:\f' 'a vertical tab:\v' 'Ctrl-Z:\032' 'a no-break space:\302\240' \
    'an en quad:\342\200\200' 'a zero-width space:\342\200\213' 'a narrow space:\342\200\257' \
    'an ideographic space:\343\200\200' 'a BOM in the middle:\357\273\277'; do
    name=${blank%:*} b=${blank#*:}
    expect "$name" 0 3 default "integer${b}i;${b}i :=${b}3;print${b}i;\\n$b"
    expect "$name in prefix" 0 3 prefix "(show$b(+${b}1${b}2))\\n$b"
    expect_error "a place after $name" 1 ':1:10: unexpected x' default "print${b}1,${b}x;"
done

expect 'the minus sign' 0 '-3 -1.5 0.5' default "print ${minus}1 $minus 2, ${minus}1.5, 1 $minus 0.5;"
expect 'the minus sign in a comparison' 0 less default "if 1 < 3 $minus 1 and 1.0 < 3.0 $minus 1.5 then print \"less\";"
expect 'the minus sign in an exponent' 0 '0.25 0.5' default "print 25e${minus}2, 2 * 2.5E${minus}1;"
expect 'the minus sign in prefix' 0 4 prefix "(show ($minus 7 3))"
expect 'curly quotes' 0 'a "b" c' default "print ${left}a \"b\"$right, ${right}c$right;"
# shellcheck disable=SC2059
expect 'a text keeps its own characters' 0 "$(printf "$left$minus\\302\\240$right")" \
    default "print \"$left$minus\\302\\240$right\";"
expect_error 'a curly quote must be closed on its line' 1 ':1:11: unexpected line end' default "print ${left}a\";\\n"
expect_error 'a place after pasted signs' 1 ':2:16: unexpected x' default "\\f\\nprint ${left}a$right, ${minus}1, x;"
expect_error 'a place at run time after pasted signs' 1 ':2:15: division by zero' \
    default "integer z;\\r\\nprint ${left}a$right, ${minus}1 div z;"
expect_error 'a place in prefix' 1 ":1:12: unexpected '!'" prefix "(show\\302\\240($minus\\f7 !))"

expect 'a real that is too small becomes zero' 0 0 default 'print 1e-30 * 1e-30;'
expect_error 'a real that is too large' 1 ':1:12: this real number is too large' default 'print 1e30 * 1e30;'
expect_error 'a constant that is too large' 1 'no such number as 1e50' default 'print 1e50;'
echo '<a> ::= _. "(GET:a:0)"' >"$SCRATCH/unknown.sxm"
expect_error 'an operation that the 709 lacks' 2 ':1:1: the language makes the operation GET' \
    given x "$BIN/glennie" run - --language "$SCRATCH/unknown.sxm"
