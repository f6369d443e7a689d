import { FORMATS } from "../export/formats";

export const HELP = `Geoset solves geometric hitting sets, set covers and independent sets.

Usage
  geoset solve FILE [--json] [--certificate] [solve options]
  geoset check FILE… [--json]
  geoset format FILE… [--check]
  geoset export FILE --to FORMAT [--output PATH] [--solve N] [solve options]
  geoset lsp --stdio
  geoset help | version

FILE may be - for standard input, or a pattern such as *.geoset.
FORMAT is one of ${FORMATS.join(", ")}.

Solve options
  --problem P     hitting-set, set-cover, independent-set or smallest-radius;
                  replaces the file's solve lines
  --algorithm A   auto, rounds, game, bronnimann-goodrich, greedy or exact
  --seed N        the seed of the search
  --within T      a time limit, such as 500ms, 10s or 2min
  --budget B      meet the most weight at a cost of at most B
  --budget A..B   an answer for each budget of a range, such as 1..20 or "5..50 step 5"
  --share P       meet this share of the weight, such as 90%, at the least cost
  --start FILE    begin from an answer that was exported as CSV, GeoJSON or JSON
  --tries N       for game: how often it plays at each k before it gives that k up

Other options
  --json          print one JSON object
  --certificate   add the dual weights from which a bound can be recomputed
  --check         change nothing; list the files that are not formatted
  --output PATH   write to this file instead of standard output
  --solve N       export the file's Nth solve line instead of the first

Ctrl-C ends a search and prints the best answer so far.

Exit codes
  0 done   1 the input has errors   2 wrong usage   3 a result is partial
  4 out of memory or another failure   130 interrupted before an answer
`;
