# Functions, lists and texts of the DATA step.

- defaults:
    dataset: A
    frame:
      sas: data adam.a; set i.b; <code> run;

- name: a blank before a joined text
  reason: It ends up inside the value.
  verdict: changed
  sas: v = '«a→a »' || x;

- name: a blank among the characters of COMPRESS
  reason: Blanks are removed too.
  verdict: changed
  sas: v = compress(x, '«-→- »');

- name: a blank in the separator of CATX
  reason: It ends up inside the value.
  verdict: changed
  sas: v = catx('«,→, »', a, b);

- name: a blank in the text that TRANWRD looks for
  reason: It must now be matched.
  verdict: changed
  sas: v = tranwrd(x, '«UN→UN »', '01');

- name: a blank at the end of the value
  reason: SAS pads texts with blanks.
  verdict: same
  sas: v = '«a→a »';

- name: an empty text becomes a blank
  reason: An empty constant is one blank.
  verdict: same
  sas: v = x || '«→ »' || y;

- name: a blank at the end of a text in a list
  reason: Comparisons ignore it.
  verdict: same
  sas: v = x in ('«a→a »', 'b');

- name: a blank at the end of a text that is only compared
  reason: Comparisons ignore it.
  verdict: same
  sas: v = cat(x, ifc(y, '«a→a »', 'b') = z);

- name: NMISS for tests of each value
  reason: Both say that no value is missing.
  verdict: same
  sas: v = («nmiss(a, b) = 0→not missing(a) and b ne .»);

- name: N for comparisons with a missing value
  reason: Both say that no value is missing.
  verdict: same
  sas: v = («n(a, b) = 2→a > . and . < b»);

- name: the count that N is compared with
  reason: One value must now be missing.
  verdict: changed
  sas: v = (n(a, b) = «2→1»);

- name: the count that NMISS is compared with
  reason: One value must now be missing.
  verdict: changed
  sas: v = (nmiss(a, b) = «0→1»);

- name: a comparison that lets a missing value pass
  reason: It is now true for a missing value.
  verdict: changed
  sas: v = (a «>→>=» .);

- name: the order of the arguments of MIN
  reason: The least is the same.
  verdict: same
  sas: v = («min(a, b)→min(b, a)»);

- name: MAX for MIN
  reason: It is the other end.
  verdict: changed
  sas: v = («min→max»(a, b));

- name: a repeated argument of SUM
  reason: It was counted twice.
  verdict: changed
  sas: v = («sum(a, a, b)→sum(a, b)»);

- name: TRIM and LEFT for STRIP
  reason: Both remove the blanks at each end.
  verdict: same
  sas: v = («strip(a)→trim(left(a))»);
