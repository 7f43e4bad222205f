"""Which edits change the code that sets ADAM.A's variable V. In a program, «old→new» marks the edit."""

import re
from pathlib import Path

import pytest

from defx_hooks.languages.changes import Comparison, Subject
from defx_hooks.languages.program import Program

BASELINE = "data lb; aval = {}; data b; set lb; where fl = {}; rename aval = v; data adam.a; merge lb b;"
MEANS = "proc means data=b; var {}; output out=adam.a {};"
UNION = "proc sql; create table adam.a as select a as w, b as v from x {};"


def changed(name, text):
    old, new = (Program(Path(name), name, re.sub("«(.*?)→(.*?)»", side, text).encode()) for side in (r"\1", r"\2"))
    return Comparison(old, new).change(Subject(("A",), "V")) is not None


def in_python(text):
    return changed("a.py", f"d = pd.read_sas('dm.xpt')\n{text}\nd.to_csv('adam/a.csv')")


@pytest.mark.parametrize(
    "text",
    [
        BASELINE.format("1", "«'Y'→'N'»"),
        "data adam.a; merge dm ex(where=(dose > «0→1») rename=(start=v));",
        "data adam.a; merge dm ex(in=dosed where=(dose > «0→1»)); if dosed then v = 'Y';",
        "%macro m(out); data &out; v = «1→2»; run; %mend; %m(x) data adam.a; set x;",
        "%macro m(out=); data &out; v = «1→2»; run; %mend; %m(out=adam.a)",
        "data x; v = «1→2»; run; %include 'more.sas'; data adam.a; set final;",
        "data x; v = «1→2»; data adam.a; set &last;",
        "%macro main; data adam.a; %part run; %mend; %macro part; v = «1→2»; %mend; %main",
        "data x1; v = «1→2»; data adam.a; set x:;",
        "data adam.a; v = 1; «→if a then v = 2;» run; «→%check(adam.a)»",
        "%setup(«1→2») data adam.a; v = 1; «if a then v = 2;→»",
        "proc sql; insert into adam.a (w, v) values (0, «1→2»);",
        "proc sql; insert into adam.a (w, v) select a, «b→c» from x;",
        UNION.format("union all select c, «d→e» from y"),
        "proc rank data=b out=adam.a groups=«4→5»; var a; ranks v;",
        MEANS.format("a «b→c»", "mean=w v"),
    ],
)
def test_a_change_in_sas(text):
    assert changed("a.sas", text)


@pytest.mark.parametrize(
    "text",
    [
        BASELINE.format("«1→2»", "'Y'"),
        "data adam.a; set dm(where=(age > «0→1») rename=(start=v));",
        "data adam.a; merge dm ex(in=dosed where=(dose > «0→1»)); if dosed then w = 'Y'; v = 1;",
        "%setup data x; v = «1→2»; data adam.a; set made_elsewhere; v = 3;",
        "data adam.a; v = 1; %flags(w «→v») «if a then v = 2;→»",
        "%macro m; %mend; data x; v = «1→2»; run; %m data adam.a; v = 3; %m run;",
        "data adam.a; «%flag→v = 1;»",
        "data adam.a; v = «'01jan2020'd→'01JAN2020'D»;",
        'data adam.a; v = «"&study-1"→"&STUDY-1"»;',
        "data adam.a; array x{«2→3»} v w «→z»; do i = 1 to «2→3»; x{i} = 0; end;",
        "data adam.a; v = 1; call prxchange(pattern, «1→2», v, w);",
        "proc sql; insert into adam.a (w, v) values («0→2», 1);",
        UNION.format("outer union corr select c as v, «d→e» as w from y"),
        MEANS.format("a «→b»", "mean=v «→w»"),
        MEANS.format("a «→b»", "mean(a)=v «→max(b)=w»"),
    ],
)
def test_no_change_in_sas(text):
    assert not changed("a.sas", text)


@pytest.mark.parametrize(
    "text",
    [
        "def group(age):\n return age < «65→70»\nd['V'] = d.AGE.apply(group)",
        "rows = d.ARM.isin([«1→2»])\nd.loc[rows, 'V'] = 1",
        "d['V'].fillna(«0→1», inplace=True)",
        "d = d.fillna({'V': «0→1»})",
        "d = d.merge(ex[ex.DOSE > «0→1»].groupby('ID').agg(V=('START', 'min')))",
        "d = d.merge(d.groupby('ID').START.«min→max»().reset_index().rename(columns={'START': 'V'}))",
    ],
)
def test_a_change_in_python(text):
    assert in_python(text)


@pytest.mark.parametrize(
    "text",
    [
        "def group(age):\n '''«Old→New»'''\n return age<65 «→ # why»\nd['V'] = d.AGE.apply(group)",
        "d = d.fillna({'V': 0, 'W': «0→1»})",
    ],
)
def test_no_change_in_python(text):
    assert not in_python(text)
