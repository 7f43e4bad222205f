"""Which edits of polars code change the derivation of ADAE.V, and which do not."""

import pytest

from tests.languages.python.programs import is_changed

BRING = "\nd = d.join(f.select('USUBJID', V='EXSTDY'), on='USUBJID', how='left')"
WHEN = "d = d.with_columns(V=pl.when(pl.col('AESEQ') > {}).then({}).when(AESEV='A').then({}).otherwise({}))"


@pytest.mark.parametrize(
    "text",
    [
        "d = d.with_columns((pl.col('AESEQ') + «1→2»).alias('V'))",
        "d = d.lazy().with_columns([pl.lit(«1→2»).alias('V')]).collect()",
        "d = d.with_columns(V=1).with_columns(pl.col('V') * «2→3»)",
        "d = d.with_columns(V=1).with_columns(pl.col('W', 'V').fill_null(«2→3»))",
        "d = d.with_columns(V=1).with_columns(pl.all().fill_null(«2→3»))",
        "d = d.with_columns(V=1).with_columns(pl.col(«pl.Utf8→pl.Int64»).abs())",
        "d = d.with_columns(pl.col('^AE.*$') + «1→2»).with_columns(V='AESEQ')",
        "d = d.with_columns((pl.col('AESEQ') + «1→2»).name.suffix('_N')).rename({'AESEQ_N': 'V'})",
        "d = d.select('USUBJID', V=pl.col.«AESEQ→AESTDY»)",
        WHEN.format("«1→2»", 1, 2, 3),
        WHEN.format(1, "«'AETERM'→pl.lit('AETERM')»", 2, 3),
        WHEN.format(1, 1, "«2→4»", 3),
        WHEN.format(1, 1, 2, "«3→None»"),
        "d = d.with_columns(V=pl.col('AESEQ').map_elements(lambda n: n + «1→2», return_dtype=pl.Int64))",
        "d = d.with_columns(V=pl.col('AESEV').replace_strict({'A': 1}, default=«0→9»))",
        "d = d.with_columns(V=pl.coalesce(«'AESTDY', 'AEENDY'→'AEENDY', 'AESTDY'»))",
        "d = d.with_columns(V=pl.col('AESEQ').is_between(1, «5→6»))",
        "d = d.with_columns(V=pl.col('AESEQ').min().over(«'USUBJID'→'AETERM'»))",
        "d = d.with_columns(V=pl.col('AESEQ').shift().over('USUBJID', order_by=«'AESTDY'→'AETERM'»))",
        "d = d.sort('AESEQ'«→, descending=True»).with_columns(V=pl.int_range(pl.len()).over('USUBJID'))",
        "d = d.sort(«'AESEQ'→'AETERM'»).with_row_index('V')",
        "d = d.with_columns(t=«1→2»).with_columns(t=5, V=pl.col('t'))",
        "f = ex.filter(pl.col('EXDOSE') > «0→1»)" + BRING,
        "f = ex.drop_nulls(«'EXDOSE'→'EXTRT'»)" + BRING,
        "f = ex.sort('EXSEQ').unique('USUBJID', keep=«'first'→'last'»)" + BRING,
        "f = ex.group_by('USUBJID').agg(pl.«min→max»('EXSTDY'))" + BRING,
        "f = ex.group_by('USUBJID').agg(pl.col('EXSTDY').sort_by(«'EXSEQ'→'EXDOSE'»).first())" + BRING,
        "f = ex.group_by('USUBJID').agg(pl.col('EXSTDY').filter(pl.col('EXDOSE') > «0→1»).min())" + BRING,
        "f = ex.join(dm.filter(SEX='M'), on='USUBJID', how=«'semi'→'anti'»)" + BRING,
        "d = d.join(ex.filter(EXTRT=«'A'→'B'»).group_by('USUBJID').len('V'), on='USUBJID')",
        "d = d.join(ex, on='USUBJID').with_columns(V=«'VISIT'→'VISIT_right'»)",
        "d = ex.pivot(on='EXTRT', index='USUBJID', values=«'EXDOSE'→'EXSEQ'»).rename({'DRUG': 'V'})",
        "d = d.unpivot(['AESTDY', «'AEENDY'→'AESEQ'»], index='USUBJID', value_name='V')",
        "d = pl.concat([d.with_columns(V=1), ex.with_columns(V=«2→3»)], how='diagonal')",
    ],
)
def test_a_change(text):
    assert is_changed(text)


@pytest.mark.parametrize(
    "text",
    [
        "d = d.with_columns(«V=pl.col('AESEQ') + 1→(1 + pl.col('AESEQ')).alias('V')»)",
        "d = d.with_columns(«t→u»=pl.col('AESEQ') + 1).with_columns(V=«'t'→'u'»).drop(«'t'→'u'»)",
        "d = d.with_columns(t=1).with_columns(t=«5→6», V=pl.col('t'))",
        "d = d.with_columns(V=1).with_columns(pl.exclude('V').fill_null(«2→3»))",
        "d = d.filter(pl.col('AESEQ') > «1→2»).with_columns(V='AESTDY')«→.select(pl.all())»",
        "«→test = pl.when(pl.col('AESEQ') > 1).then(1)»\n"
        "d = d.with_columns(V=«pl.when(pl.col('AESEQ') > 1).then(1)→test».otherwise(2))",
        "«d['V'] = np.where(d.AESEQ > 1, 1, 2)→"
        "d = d.with_columns(V=pl.when(pl.col('AESEQ') > 1).then(1).otherwise(2))»",
    ],
)
def test_no_change(text):
    assert not is_changed(text)
