#!/usr/bin/perl
# Writes the tables behind upper-case() and lower-case() from Perl's copy of the Unicode Character Database:
#   perl case_tables.pl > case_tables.inc
use strict;
use warnings;
use feature 'unicode_strings';
use Unicode::UCD;

sub table {
  my ($name, $map) = @_;
  my (@runs, @long);
  for my $c (0 .. 0xD7FF, 0xE000 .. 0x1FFFF) {
    my @image = map { ord } split //, $map->(chr $c);
    if (@image > 1) {
      push @long, sprintf '{%d, %d, %d, %d},', $c, @image[0, 1], $image[2] // 0;
      next;
    }
    my $shift = $image[0] - $c or next;
    my $run = $runs[-1];
    my $gap = $run ? $c - $run->[1] : 0;
    if ($run && $run->[3] == $shift && ($run->[0] == $run->[1] ? $gap <= 2 : $gap == $run->[2])) {
      @$run[1, 2] = ($c, $gap);
    } else {
      push @runs, [$c, $c, 1, $shift];
    }
  }
  my $rows = sub { join '', map { "    $_\n" } map { s/ $//r } join(' ', @_, '') =~ /(.{1,114}, )(?=\{|$)/g };
  print "\nconstexpr CaseRun k${name}Runs[] = {\n", $rows->(map { '{' . join(', ', @$_) . '},' } @runs), "};\n";
  print "constexpr LongCase k${name}Long[] = {\n", $rows->(@long), "};\n";
}

print '// Written by case_tables.pl from Unicode ', Unicode::UCD::UnicodeVersion(), ".\n";
table('Upper', sub { uc $_[0] });
table('Lower', sub { lc $_[0] });
