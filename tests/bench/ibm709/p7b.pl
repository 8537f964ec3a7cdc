# Turns lines into an even-parity BCD tape, or with -d such a tape into lines.
use strict;
use warnings;

my $tape = '_1234567890=\'___ /STUVWXYZ_,(___-JKLMNOPQR_$*___+ABCDEFGHI_.)___';
binmode STDIN;
binmode STDOUT;
if (@ARGV) {
    local $/;
    print map { (ord() & 0x80 ? "\n" : '') . substr $tape, ord() & 63, 1 } split //, <STDIN>;
    exit;
}
while (my $line = <STDIN>) {
    chomp $line;
    my @codes = map { index $tape, $_ } split //, sprintf '%-84s', $line;
    $_ |= 64 * (unpack('%32b*', chr) % 2) for @codes;
    $codes[0] |= 0x80;
    print pack 'C*', @codes;
}
print "\x8F\x8F";
