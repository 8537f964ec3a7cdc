# Recognizes standard input through Marpa's thin interface, which is its fastest.
use strict;
use warnings;
use Marpa::R2;

my $grammar = Marpa::R2::Thin::G->new({ if => 1 });
my %symbol = map { $_ => $grammar->symbol_new } qw(list sum term factor x + * ( )), ',';
for ('list sum', 'list sum , list', 'sum term', 'sum sum + term', 'term factor', 'term term * factor',
    'factor x', 'factor ( sum )') {
    my ($left, @right) = @symbol{ split ' ' };
    $grammar->rule_new($left, \@right);
}
$grammar->start_symbol_set($symbol{list});
$grammar->precompute;
my $parser = Marpa::R2::Thin::R->new($grammar);
$parser->start_input;
chomp(my $input = <STDIN>);
for (split //, $input) {
    $parser->alternative($symbol{$_}, 1, 1);
    $parser->earleme_complete;
}
my $end = $parser->latest_earley_set;
$parser->progress_report_start($end);
while (my ($rule, $dot, $origin) = $parser->progress_item) {
    next unless $rule <= 1 && $dot == -1 && $origin == 0;
    print "accepted\n";
    last;
}
