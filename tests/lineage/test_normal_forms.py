"""Which ways of writing a derivation are the same, and which only look it."""

import pytest

from tests.lineage.edits import changes, step


@pytest.mark.parametrize(
    "statements",
    [
        "v = «a + b * c→(C * B) + (a)»;",
        "v = «1.0→1»;",
        "if «a and (b or c)→(c | b) & a» then v = 1;",
        "if «a > b→b < a» then v = 1;",
        "if «a >= b→not (a lt b)» then v = 1;",
        "if «not (a or b)→not a and not b» then v = 1;",
        "if «not (a = 1)→a ^= 1» then v = 1;",
        "if «a in (1, 2)→a = 2 or a = 1» then v = 1;",
        "if «a not in ('x' 'y')→a ne 'y' and a ne \"x\"» then v = 1;",
        "if «1 < a <= 5→a > 1 and a <= 5» then v = 1;",
        "if «missing(a)→a = ' '» then v = 1;",
        "if «a and b then→a then if b then» v = 1;",
        "«→v = '';» if a then v = 'Y';",
        "«v = 0; if a then v = 1;→if a then v = 1; else v = 0;»",
        "«v = ifn(a, 1, 0);→if not a then v = 0; else v = 1;»",
        "«if a < 65 then v = 1; else v = 2;→if a >= 65 then v = 2; else v = 1;»",
        "«if a = 1 then v = 5; else if a = 2 then v = 6;→if a = 2 then v = 6; if a = 1 then v = 5;»",
        "«if a < 1 then v = 5; else if 1 <= a < 9 then v = 6;→if 1 <= a < 9 then v = 6; else if a < 1 then v = 5;»",
        "«if a in (1, 2) then v = 5; if a = 3 then v = 6;→if a = 3 then v = 6; if a in (1, 2) then v = 5;»",
        "«if a then v = 5; if not a then v = 6;→if not a then v = 6; if a then v = 5;»",
        "«if a = 1 then v = 5; else if a = 2 then v = 5;→if a in (1, 2) then v = 5;»",
        "if a = 1 then v = 5; «→else if a = 2 then w = 1;» else if a = 3 then v = 6;",
        "«if a = 1 then v = 5; else v = 6;→select (a); when (1) v = 5; otherwise v = 6; end;»",
        "«if a or b then v = 5;→select; when (a, b) v = 5; otherwise; end;»",
        "«x = a + 1; v = x * 2;→v = (a + 1) * 2;»",
        "«x = 1; y = a;→y = a; x = 1;» v = x + y;",
        "if a then «x→y» = 1; v = «x→y»;",
        "v = «a→b»; v = 2;",
        "if «a→b» then v = 1; else v = 1;",
        "«→if 'x' = 'y' then v = 2;» if a then v = 1;",
        "by id; if «first.id→first.id = 1» then v = 1;",
        "by id; if «not last.id→last.id = 0» then v = 1;",
        "v = «'01jan2020'd→\"01JAN2020\"D»;",
    ],
)
def test_the_same(statements):
    assert not changes(step(statements))


@pytest.mark.parametrize(
    "statements",
    [
        "v = «a - b→b - a»;",
        "v = «a || b→b || a»;",
        "v = «a + b * c→(a + b) * c»;",
        "v = «'y'→'Y'»;",
        "v = «.→.a»;",
        "if a «<→<=» b then v = 1;",
        "if a «=→=:» 'x' then v = 1;",
        "if a «and→or» b then v = 1;",
        "if a in (1, 2«→, 3») then v = 1;",
        "if «not (a and b)→not a and not b» then v = 1;",
        "if a then v = «1; else v = 0→0; else v = 1»;",
        "«if a then v = 1; if b then v = 2;→if b then v = 2; if a then v = 1;»",
        "«if a <= 5 then v = 1; if a >= 5 then v = 2;→if a >= 5 then v = 2; if a <= 5 then v = 1;»",
        "«if a = 1 or b then v = 1; if a = 2 then v = 2;→if a = 2 then v = 2; if a = 1 or b then v = 1;»",
        "«if a ne 1 then v = 1; if a = 2 then v = 2;→if a = 2 then v = 2; if a ne 1 then v = 1;»",
        "«→if a then w = 1; else» if b then v = 2;",
        "if a < 5 then v = 1; «else→» if a < 9 then v = 2;",
        "«x = 1; v = x;→v = x; x = 1;»",
        "by id; if first.id = «1→0» then v = 1;",
        "if «a→a = 1» then v = 1;",
    ],
)
def test_not_the_same(statements):
    assert changes(step(statements))


def test_a_chain_of_thousands_of_statements():
    chain = "else ".join(f"if a = {number} then v = {number}; " for number in range(400))
    assert changes(step(f"{chain} else v = «1→2»;"))
    assert changes(step("v = «1→2»;" + "v = v + a;" * 3000))
