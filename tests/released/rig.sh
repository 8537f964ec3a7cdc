# shellcheck shell=sh
# What the scripts of this suite share.
# shellcheck source=../check.sh
. tests/check.sh

# Messages name a file as it was given, so the tools run where the stored files have short names.
enter_stored() {
    BIN=$(cd "$BIN" && pwd) && SCRATCH=$(cd "$SCRATCH" && pwd) && cd tests/released/stored || exit 2
}

# exits NAME STATUS COMMAND...: the command exits with STATUS, whatever it prints.
exits() {
    exits_name=$1 exits_status=$2
    shift 2
    expect_part "$exits_name" "$exits_status" '' "$@"
}

# through FILTER COMMAND...: the command's status, and its output as the filter leaves it.
through() {
    through_filter=$1
    shift
    "$@" >"$SCRATCH/unfiltered"
    through_status=$?
    "$through_filter" <"$SCRATCH/unfiltered"
    return $through_status
}

# Filters.
checksum() { cksum | awk '{ print $1, $2 }'; }
is_empty() { if grep -q .; then echo no; else echo yes; fi; }
last_line() { tail -n 1; }
octal_words() { awk '$1 ~ /^[0-7]+$/ && $2 ~ /^[0-7]+$/ && length($2) == 12 { print $1, $2 }'; }

# errors_of COMMAND...: its standard error in place of its output.
errors_of() { { "$@" >/dev/null; } 2>&1; }

# reports NAME COMMAND...: the command succeeds, and prints something whose wording is free.
reports() {
    reports_name=$1
    shift
    expect "$reports_name" 0 no through is_empty "$@"
}

# check_usage TOOL: what all the tools do alike.
check_usage() {
    reports '--help' "$1" --help
    reports '-h' "$1" -h
    exits 'no arguments' 2 "$1"
    exits 'an unknown command' 2 "$1" no-such-command
}
