# Reads a console block of the manual. A line that starts with "$ " is a command, and the lines right
# after it that start with "> " continue it. The other lines are its output, in which a line "..."
# stands for any number of lines. Blanks at the end of a line do not count, nor does the size of a
# peak, which differs from host to host.
#
#   awk -v task=script -f transcript.awk BLOCK             writes the commands as a script
#   awk -v task=compare -f transcript.awk BLOCK PRINTED    compares with what that script printed
BEGIN { separator = "==== the next command ====" }
{ sub(/[ \t]+$/, "") }
/^[a-z]+: [0-9]+ bytes( of buffer)?$/ { sub(/[0-9]+/, "N") }

# The trace of a precedence parser starts with its end mark, $, and is no command.
NR == FNR && /^\$ [^ <]/ { command[++count] = substr($0, 3); next }
NR == FNR && /^>( |$)/ && !shown[count] { command[count] = command[count] "\n" substr($0, 3); next }
NR == FNR { shown_line[count, ++shown[count]] = $0; next }

# A command's last line may lack its end, and then the separator follows on that line.
(start = index($0, separator)) {
    if (start > 1) printed_line[current, ++printed[current]] = substr($0, 1, start - 1)
    current++
    next
}
{ printed_line[current, ++printed[current]] = $0 }

# Do the lines of command c match, from shown line s and printed line p on?
function matches(c, s, p) {
    for (; s <= shown[c] && shown_line[c, s] != "..."; s++) {
        if (p > printed[c] || shown_line[c, s] "" != printed_line[c, p++] "") return 0
    }
    if (s > shown[c]) return p > printed[c]
    for (; p <= printed[c] + 1; p++) if (matches(c, s + 1, p)) return 1
    return 0
}

END {
    for (c = 1; c <= count; c++) {
        if (task == "script") {
            # The separator must leave $? as it was, for a command that shows it.
            print "status=$?; echo '" separator "'; (exit $status)\n" command[c]
        } else if (c > current || !matches(c, 1, 1)) {
            print "$ " command[c] "\nThe manual shows " shown[c] + 0 " lines, but it prints:"
            for (p = 1; p <= printed[c]; p++) print printed_line[c, p]
            status = 1
        }
    }
    exit status || !count || shown[0]
}
