#!/bin/sh
# The ibm709 tool keeps its users' files: whatever they are, however they are named, and at Ctrl-C.
# shellcheck source=../check.sh
. tests/check.sh
ibm709=$BIN/ibm709
cp examples/programs/primes.fap "$SCRATCH"
cd "$SCRATCH" || exit
primes=$("$ibm709" run primes.fap 2>/dev/null)

# It writes a record on tapes A1 and A2, punches a card, and prints two lines. Then it goes round
# until switch 1 is on.
cat >all.fap <<'END'
       WTDA 1
       RCHA TEXT
       WTDA 2
       RCHA TEXT
       WPUA
       RCHA CARD
       WPRA
       RCHA CARD
       WPRA
       RCHA CARD
       TCOA *
ROUND  SWT 1
       TRA ROUND
       HPR
TEXT   IOCD HELLO,,1
CARD   IOCD NINE,,1
HELLO  BCI 1,HELLO
NINE   MZE
END
all() { "$ibm709" run all.fap --switches 1 "$@"; }

# write_with OPTION FILE: writes FILE through that option.
write_with() {
    case $1 in
    --deck) $as_user "$ibm709" assemble all.fap --deck "$2" ;;
    --write) $as_user "$ibm709" run all.fap --switches 1 --write "A1=$2" --write A2 ;;
    *) $as_user "$ibm709" run all.fap --switches 1 --write A1 --write A2 "$1" "$2" ;;
    esac
}
as_user=

# ---- Each kind of file stays what it is.

through_link() {
    : >"target$1" && ln -s "target$1" "link$1" && write_with "$1" "link$1" &&
        [ -h "link$1" ] && cmp "target$1" "plain$1"
}
through_fifo() {
    mkfifo "fifo$1" || return
    cat "fifo$1" >"read$1" &
    reader=$!
    if write_with "$1" "fifo$1" && [ -p "fifo$1" ]; then
        wait "$reader" && cmp "read$1" "plain$1"
    else
        kill "$reader" && false
    fi
}
through_standard_output() { write_with "$1" - >"out$1" && cmp "out$1" "plain$1" && [ ! -e ./- ]; }
keeps_mode() {
    chmod 640 "plain$1" && write_with "$1" "plain$1" && [ -n "$(find "plain$1" -perm 640)" ]
}
leaves_part_alone() {
    echo mine >"plain$1.part" && write_with "$1" "plain$1" && [ "$(cat "plain$1.part")" = mine ]
}
# The devices are our own, so that a fault here cannot replace the system's.
into_device() { write_with "$1" null && [ -c null ]; }
mknod null c 1 3 2>/dev/null && mknod full c 1 7 && : >null && [ "$(uname)" = Linux ]
has_devices=$?

for option in --deck --save --punch --write; do
    check "$option writes a new file" write_with $option "plain$option"
    check "$option through a symbolic link" through_link $option
    check "$option into a FIFO" through_fifo $option
    check "$option - is standard output" through_standard_output $option
    check "$option keeps the mode" keeps_mode $option
    check "$option leaves NAME.part alone" leaves_part_alone $option
    if [ $has_devices = 0 ]; then
        check "$option into a device" into_device $option
    else
        skip "$option into a device" 'no device can be made here'
    fi
done

piped_deck() { "$ibm709" assemble primes.fap --deck - | "$ibm709" boot --reader -; }
expect 'a deck through a pipe' 0 "$primes" piped_deck

# ---- No output takes the place of another file.

# refused NAME FILE COMMAND...: the command does nothing, and FILE stays as it is.
refused() {
    refused_name=$1 refused_file=$2
    shift 2
    cp "$refused_file" before
    expect_error "$refused_name" 2 'are one file' "$@"
    check "$refused_name: it is kept" cmp before "$refused_file"
}
from_input() { "$ibm709" assemble - --deck "$1" <primes.fap; }
ln -s primes.fap alias.fap
echo CARD >cards.txt
refused 'a deck over its source' primes.fap "$ibm709" assemble primes.fap --deck primes.fap
refused 'a deck over a link to it' primes.fap "$ibm709" assemble primes.fap --deck alias.fap
refused 'a deck over standard input' primes.fap from_input primes.fap
refused 'a state over the source' primes.fap "$ibm709" run primes.fap --save ./primes.fap
refused 'a tape over the source' all.fap all --write A1=all.fap --write A2
refused 'the punch over the reader' cards.txt all --reader cards.txt --punch cards.txt
refused 'the punch over a tape' cards.txt all --tape A3=cards.txt --punch cards.txt
refused 'the punch over a state' plain--save "$ibm709" restore plain--save --punch plain--save
refused 'two tapes on one file' cards.txt all --write A1=cards.txt --write A2=cards.txt
expect_error 'two tapes on one new file' 2 '--write A1 and --write A2 are one file' \
    all --write A1=new --write A2=./new
check 'which is not made' test ! -e new
ln -s new to-new
expect_error 'two tapes on a new file and a link to it' 2 'are one file' all --write A1=new --write A2=to-new
expect_error 'two files on standard output' 2 'are one file' all --punch - --save -
over_printer() { all --write A1 --write A2 --punch "$1" >printed; }
expect_error "a file over the printer's" 2 'are one file' over_printer printed

in_three_parts() {
    "$ibm709" run primes.fap --steps 500 --save state
    "$ibm709" restore state --steps 500 --save state
    "$ibm709" restore state
}
expect 'a state is renewed in its place' 0 "$primes" in_three_parts
written_back() { all --tape A3=cards.txt --write A1=cards.txt --write A2 >/dev/null && cat cards.txt; }
expect 'a tape is read and written back' 0 HELLO written_back
[ $has_devices != 0 ] || check 'a device may take two outputs' all --write A1=null --write A2=null

# ---- An output that fails

expect_error 'a folder that is not there' 2 'cannot write nowhere/state' all --save nowhere/state
expect 'is refused before the run' 2 '' all --write A1 --write A2 --punch nowhere/cards

# are_kept NAME: the files that the options below write.
are_kept() { [ "$(cat "$1.txt" "$1-cards.txt")" = "$(printf 'HELLO\n9')" ] && [ -s "$1.state" ]; }
if [ $has_devices = 0 ]; then
    expect_error 'a full disk' 2 'cannot write full' \
        all --write A1=full --write A2=a.txt --punch a-cards.txt --save a.state
    check 'loses no other file' are_kept a
    onto_full() { "$@" >full; }
    expect_error "a full disk under the printer" 2 'cannot write the output' \
        onto_full all --write A1 --write A2=b.txt --punch b-cards.txt --save b.state --resume 1
    check 'loses no file' are_kept b
    expect_error 'a full disk under the listing' 2 'cannot write the output' \
        onto_full "$ibm709" assemble all.fap --deck kept.dck
    check 'loses no deck' cmp kept.dck plain--deck
else
    skip 'a full disk' 'no device can be made here'
fi

# Root may write to any file, unless it gives that right up.
[ "$(id -u)" != 0 ] || as_user='setpriv --bounding-set -dac_override --inh-caps -dac_override'
echo KEPT >locked.txt
chmod 400 locked.txt
if $as_user sh -c '[ ! -w locked.txt ]' 2>/dev/null; then
    for option in --deck --save --punch --write; do
        expect_error "$option to a file of mode 400" 2 'cannot write' write_with $option locked.txt
    done
    expect 'which stays as it was' 0 KEPT cat locked.txt
    # shellcheck disable=SC2086 # it holds several words
    expect 'and may be a tape that is not written' 0 "$primes" \
        $as_user "$ibm709" run primes.fap --write A1=locked.txt
else
    skip 'a file of mode 400' 'we cannot give up the right to write it'
fi

# ---- Ctrl-C

# interrupted SIGNAL ARGUMENT...: sends the tool that signal once it has printed a line. The tests
# run in the background, where SIGINT is ignored until env puts it back.
interrupted() {
    signal=$1
    shift
    rm -f lines && mkfifo lines || return
    env --default-signal=INT "$ibm709" "$@" >lines <commands &
    running=$!
    { read -r _ && kill -s "$signal" "$running" && cat; } <lines
    wait "$running"
}
: >commands
if env --default-signal=INT true 2>/dev/null; then
    for signal in INT TERM; do
        for start in 'run all.fap' 'boot --reader plain--deck'; do
            name=$signal-${start%% *}
            # shellcheck disable=SC2086 # it holds several words
            expect_error "SIG$name stops the machine" 1 ': the run was interrupted' interrupted $signal \
                $start --write A1 --write "A2=$name.txt" --punch "$name-cards.txt" --save "$name.state"
            check "SIG$name keeps its files" are_kept "$name"
            expect_error "SIG$name leaves a state that goes on" 0 'halt at 00015' \
                "$ibm709" restore "$name.state" --switches 1
        done
    done
    printf '%s\n' continue 'examine hello' >commands
    expect_part 'Ctrl-C goes back to the debugger' 0 'the run was interrupted
00020  302543434660' interrupted INT run all.fap --write A1 --write A2 --debug
    expect_part 'SIGTERM ends it' 1 'the run was interrupted' \
        interrupted TERM run all.fap --write A1 --write A2=d.txt --punch d-cards.txt --save d.state --debug
    check 'and keeps its files' are_kept d
else
    skip 'Ctrl-C' 'this env cannot put SIGINT back'
fi
