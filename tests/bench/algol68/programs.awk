# Writes an ALGOL 68 program of about so many tokens:  awk -v kind=formula -v tokens=26000 -f programs.awk
BEGIN {
    print "BEGIN INT a := 1, b := 2; REAL x := 0;"
    if (kind == "statements") {
        for (i = 0; i < tokens / 24; i++) print "a := b + 1; x := a * 2.5; print((a, x, newline));"
    } else if (kind == "procedures") {
        count = int(tokens / 26)
        for (i = 0; i < count; i++)
            printf "PROC p%d = (INT n) INT: IF n < 1 THEN 0 ELSE p%d(n - 1) + n FI;\n", i, (i + 1) % count
    } else if (kind == "declarations") {
        for (i = 0; i < tokens / 5; i++) printf "INT v%d := a;\n", i
    } else if (kind == "modes") {
        for (i = 0; i < tokens / 15; i++) printf "MODE M%d = STRUCT (INT f%d, REF M%d next); M%d v%d;\n", i, i, i, i, i
    } else if (kind == "formula") {
        printf "x := "
        for (i = 0; i < tokens / 8; i++) print "a + x * 2 - b /"
        print "3;"
    }
    print "SKIP END"
}
