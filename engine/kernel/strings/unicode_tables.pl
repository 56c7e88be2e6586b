#!/usr/bin/perl
# Writes the tables behind \p{...} from Perl's copy of the Unicode Character Database:
#   perl unicode_tables.pl > unicode_tables.inc
use strict;
use warnings;
use Unicode::UCD qw(charblocks prop_invmap);

sub constant {
  my ($name, $comment, $text) = @_;
  print "\n// $comment\nconstexpr std::string_view $name =\n", join("\n", map { qq(    "$_") } $text =~ /.{1,112}/g), ";\n";
}

my ($starts, $categories) = prop_invmap('General_Category');
my @starts = (grep({ $_ < 0x110000 } @$starts), 0x110000);
my @names = sort keys %{{map { $_ => 1 } @$categories}};
my %letter;
@letter{@names} = ('a' .. 'z', 'A' .. 'Z');
my $runs = join '', map { my $n = $starts[$_ + 1] - $starts[$_]; ($n > 1 ? $n : '') . $letter{$categories->[$_]} } 0 .. $#starts - 1;

my $blocks = charblocks();
my @blocks = map { sprintf '%s:%d+%d', s/ //gr, $blocks->{$_}[0][0] / 16, ($blocks->{$_}[0][1] + 1 - $blocks->{$_}[0][0]) / 16 }
  sort { $blocks->{$a}[0][0] <=> $blocks->{$b}[0][0] } keys %$blocks;

print '// Written by unicode_tables.pl from Unicode ', Unicode::UCD::UnicodeVersion(), ".\n";
constant('kCategoryNames', 'Two letters each. In the runs they are a to z, then A onwards.', join '', @names);
constant('kCategoryRuns', 'From U+0000 on: the length of a run, unless it is 1, and its category.', $runs);
constant('kBlocks', 'Name:start+length, in units of 16 code points.', ' ' . join ' ', @blocks);
