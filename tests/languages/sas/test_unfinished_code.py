"""A program is often committed while it is being written. Its other steps must still be read."""

import pytest

from tests.lineage.edits import changes

STEPS = [
    "proc sql ; create table t as select distinct a.x , max ( y ) as m from i.b as a left join ( select * from i.c ) c"
    " on a.id = c.id where x in ( 1 , 2 ) group by 1 having m > 0 order by 1 desc ; quit ;",
    "proc sql ; create table t ( x num ) ; insert into t values ( 1 ) ; update t set x = 2 where y ; quit ;",
    "data t ; merge i.b ( in = m keep = id x ) i.c ; by id ; array r { 2 } x y ; retain z 0 ;"
    " do k = 1 to 2 ; if m then z = put ( r { k } , best. ) ; else output ; end ; run ;",
    "proc means data = i.b nway ; class id ; var x ; output out = t mean ( x ) = m / autoname ; run ;",
    "proc transpose data = i.b out = t prefix = p ; by id ; id p ; var x ; where p in ( 'A' ) ; run ;",
]


@pytest.mark.parametrize("whole", STEPS, ids=lambda text: text[:40])
@pytest.mark.slow
def test_a_step_that_lacks_any_words_hides_no_later_change(whole):
    words = whole.split()
    for start in range(len(words)):
        for length in 1, 2, 4:
            broken = " ".join(words[:start] + words[start + length :])
            assert changes(f"{broken} ; quit; data adam.a; set i.b; v = «1→2»; run;"), broken
