# Lengths, labels and formats that a value reads, and text files.

- defaults:
    dataset: A

- name: a LENGTH that cuts the text
  reason: Only three letters are left.
  verdict: changed
  sas: data adam.a; set i.b; length v $«20→3»; v = 'Completed'; run;

- name: an ATTRIB that cuts the text
  reason: Only three letters are left.
  verdict: changed
  sas: data adam.a; set i.b; attrib w v label='V' length=$«20→3»; v = 'Completed'; run;

- name: a LENGTH that is long enough either way
  reason: Nothing is cut.
  verdict: same
  sas: data adam.a; set i.b; length w $3 v $«9→200»; v = 'Completed'; run;

- name: the format that VVALUE reads
  reason: The text is written in another way.
  verdict: changed
  sas: data adam.a; set i.b; format x «date9.→yymmdd10.»; v = vvalue(x); run;

- name: the format of another variable
  reason: VVALUE does not read it.
  verdict: same
  sas: data adam.a; set i.b; format x date9. y «8.→8.1»; v = vvalue(x); run;

- name: the element that VNAME names
  reason: It has another name.
  verdict: changed
  sas: data adam.a; set i.b; x = 1; y = 1; array q{*} «x→y»; v = vname(q{1}); run;

- name: the value of an element that VNAME names
  reason: Only the name is read.
  verdict: same
  sas: data adam.a; set i.b; x = «1→2»; array q{*} x y; v = vname(q{n}); run;

- name: the label that VLABEL reads
  reason: It is the value.
  verdict: changed
  sas: data adam.a; set i.b; label x = '«A→B»'; v = vlabel(x); run;

- name: the variable that VVALUEX names
  reason: Its value is read.
  verdict: changed
  sas: data adam.a; set i.b; x = «1→2»; v = vvaluex('x'); run;

- name: the definition of a format that a renamed variable keeps
  reason: VVALUE reads it.
  verdict: changed
  sas: |
    proc format; value g low-«65→75» = 'A' other = 'B';
    data t; set i.b; format y g.;
    data adam.a; set t(rename=(y=x)); v = vvalue(x);

- name: the informat that INPUT uses
  reason: The field is read in another way.
  verdict: changed
  sas: data adam.a; informat v «date9.→yymmdd10.»; infile 'f.csv'; input v;

- name: the width of a text informat
  reason: It gives the variable its length, so 8 cuts a longer text.
  verdict: same if LONG_ENOUGH
  sas: data adam.a; informat v $«8.→20.»; infile 'f.csv'; input v :$«8.→20.»;

- name: the width of a field
  reason: Other columns are read.
  verdict: changed
  sas: data adam.a; infile 'f.csv'; input v «2.→1.» w;

- name: FIRSTOBS= of INFILE
  reason: A line of data or of headings is read, or is not.
  verdict: changed
  sas: data adam.a; infile 'f.csv' firstobs=«2→3»; input v;

- name: the delimiter of INFILE
  reason: The line is split in other places.
  verdict: changed
  sas: data adam.a; infile 'f.csv' dlm='«,→|»'; input v;

- name: the data lines behind _INFILE_
  reason: The word is taken from them.
  verdict: changed
  sas: |
    data adam.a; input; v = scan(_infile_, 2); cards;
    a «1→2»
    ;
