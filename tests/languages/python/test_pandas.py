"""Which edits of pandas code change the derivation of ADAE.V, and which do not."""

import pytest

from tests.languages.python.programs import derivation, is_changed

FIRST_DOSE = "f = ex[ex.EXDOSE > {}].sort_values({}).drop_duplicates('USUBJID'{})\n"
BRING = "d = d.merge(f[['USUBJID', 'EXSTDY']].rename(columns={'EXSTDY': 'V'}), on='USUBJID', how='left')"
COUNT = "\nd['V'] = d.groupby('USUBJID').cumcount()"

CHANGES = [
    "d['V'] = d.AESEQ + «1→2»",
    "d['V'] = «d.AETERM + d.AESEV→d.AESEV + d.AETERM»",
    "d['t'] = d.AESEQ * «2→3»; d['V'] = d.t; d = d.drop(columns='t')",
    "d['V'] = 1; d.V += «1→2»",
    "d[['W', 'V']] = «1→2»",
    "d[['W', 'V']] = d[['AESEQ', «'AESTDY'→'AEENDY'»]]",
    "d['W'], d['V'] = 1, «2→3»",
    "d.insert(0, 'V', «1→2»)",
    "d = d.assign(t=«1→2», V=lambda rows: rows.t)",
    "d = d.assign(**{'V': «1→2»})",
    "rows = d.AESEV.isin([«1→2»])\nd.loc[rows, 'V'] = 1",
    "d['V'] = «0→2»; d.loc[d.AESEQ > 1, 'V'] = 1",
    "d['V'] = 0; d['V'][d.AESEQ > «1→2»] = 1",
    "d.loc[d[d.AESEQ > «1→2»].index, 'V'] = 1",
    "d.loc[lambda f: f.AESEQ > «1→2», 'V'] = 1",
    "d['V'] = d[d.AESEQ > «1→2»].AESTDY",
    "d['V'] = d.AESTDY; d['V'].fillna(«0→1», inplace=True)",
    "d['V'] = d.AESTDY; d.fillna(«0→1», inplace=True)",
    "d['V'] = d.AESTDY; d = d.fillna({'V': «0→1»})",
    "d['V'] = d.AESEV; d = d.replace({'V': {'MILD': «1→2»}})",
    "d['V'] = d.AESEV.replace(['A', 'B'], [1, «2→3»])",
    "d['V'] = d.AESEV.replace('A', «'B'→'C'», regex=True)",
    "d['V'] = d.AESEV.map({'MILD': 1, 'SEVERE': «2→3»})",
    "d['V'] = d.AESEV.«map→replace»({'MILD': 1})",
    "d['V'] = d.AESEV.map({n: n + «1→2» for n in range(60)})",
    "d['V'] = np.where(d.AESEQ «<→<=» 2, 'Y', 'N')",
    "d['V'] = np.select([d.AESEQ < «2→3», d.AESEQ < 5], ['A', 'B'], default='C')",
    "d['V'] = np.select([«d.AESEQ < 2, d.AESEQ < 5], [1, 2→d.AESEQ < 5, d.AESEQ < 2], [2, 1»])",
    "d['V'] = d.AESEQ.«where→mask»(d.AESEQ > 1, 0)",
    "d['V'] = d.AESEQ.case_when([(d.AESEQ > «1→2», 0)])",
    "d['V'] = d.AESEQ.between(1, 5«→, inclusive='left'»)",
    "d['V'] = «d.AESTDY.isna()→d.AESTDY == np.nan»",
    "d['V'] = d.AESTDTC.str[:«4→7»]",
    "d['V'] = d.AESTDTC.str.extract('(a)(b)')[«0→1»]",
    "d['V'] = pd.to_datetime(d.AESTDTC).dt.«year→month»",
    "d['V'] = pd.cut(d.AESEQ, [0, «5→6», 9], labels=['a', 'b'])",
    "d = d[d.AESEQ > «1→2»]; d['V'] = pd.cut(d.AESEQ, 3)",
    "d = d[d.AESEQ > «1→2»]; d['V'] = d.AESTDY - np.mean(d.AESTDY)",
    "d = d[d.AESEQ > «1→2»]; d['V'] = len(d)",
    "d = d.sort_values(«'AESEQ'→'AETERM'»); d['V'] = range(1, len(d) + 1)",
    "d['V'] = d[['AESTDY', «'AEENDY'→'AESEQ'»]].max(axis=1)",
    "d['V'] = d[[«'AESTDY', 'AEENDY'→'AEENDY', 'AESTDY'»]].bfill(axis=1).iloc[:, 0]",
    "d['V'] = (d[['AESTDY', 'AEENDY']] > «0→1»).any(axis=1)",
    "s = pd.Series('N', index=d.index); s[d.AESEQ > «1→2»] = 'Y'; d['V'] = s",
    "s = d.AESEQ.copy(); s.loc[s > «1→2»] = 0; d['V'] = s",
    "d = d.eval('V = AESEQ * «2→3»')",
    "d['V'] = d.eval('AESEQ > 1 «&→|» `AESTDY` > 2')",
    "limit = «1→2»; d['V'] = d.USUBJID.isin(ex.query('EXDOSE > @limit and EXTRT in [\"A\"]').USUBJID)",
    "d['V'] = d.USUBJID.isin(set(ex.loc[ex.EXDOSE > «0→1», 'USUBJID'].unique()))",
    "d['V'] = d.USUBJID.map(ex.groupby('USUBJID').EXSTDY.«min→max»())",
    "d['V'] = d.USUBJID.map(dm[dm.AGE > «1→2»].set_index('USUBJID')['SEX'].to_dict())",
    "d['V'] = d.USUBJID.map(dict(zip(dm.USUBJID, dm.«SEX→RACE»)))",
    "d['V'] = d.AESEV.map(d[d.AESEQ > «1→2»].AESEV.value_counts())",
    "d['V'] = ex.sort_values(«'EXSEQ'→'EXSTDY'»).EXDOSE.iloc[0]",
    "d['V'] = ex.sort_values(«'EXSEQ'→'EXSTDY'»).iloc[0]['EXDOSE']",
    "d['V'] = d.sort_values(«'AESEQ'→'AETERM'»).AESTDY.values",
    "d['V'] = d.sort_values(«'AESEQ'→'AETERM'»).reset_index(drop=True).AESTDY",
    FIRST_DOSE.format("«0→1»", "'EXSTDY'", "") + BRING,
    FIRST_DOSE.format(0, "«'EXSTDY'→'EXSEQ'»", "") + BRING,
    FIRST_DOSE.format(0, "'EXSTDY'«→, ascending=False»", "") + BRING,
    FIRST_DOSE.format(0, "'EXSTDY'«→, na_position='first'»", "") + BRING,
    FIRST_DOSE.format(0, "'EXSTDY'", "«→, keep='last'»") + BRING,
    "f = ex.loc[ex.groupby('USUBJID').EXSEQ.«idxmin→idxmax»()]\n" + BRING,
    "f = ex.sort_values('EXSEQ').groupby('USUBJID').«head→tail»(1)\n" + BRING,
    "f = ex.sort_values(«'EXSEQ'→'EXDOSE'»).groupby('USUBJID', as_index=False).first()\n" + BRING,
    "f = ex[~ex.duplicated('USUBJID'«→, keep='last'»)]\n" + BRING,
    "f = ex.dropna(subset=[«'EXDOSE'→'EXTRT'»])\n" + BRING,
    "f = ex.drop(ex[ex.EXDOSE > «0→1»].index)\n" + BRING,
    "f = ex.nlargest(1, «'EXDOSE'→'EXSEQ'»)\n" + BRING,
    "f = ex.groupby('USUBJID').filter(lambda g: g.EXDOSE.sum() > «0→1»)\n" + BRING,
    "f = ex.groupby('USUBJID').agg({'EXSTDY': «'min'→'max'»}).reset_index()\n" + BRING,
    "d = d.merge(ex[ex.EXDOSE > «0→1»].groupby('USUBJID').agg(V=('EXSTDY', 'min')), on='USUBJID')",
    "d = d.merge(ex.groupby('USUBJID').EXSTDY.«min→max»().reset_index().rename(columns={'EXSTDY': 'V'}))",
    "d = d.merge(ex[ex.EXDOSE > «0→1»].groupby('USUBJID').size().reset_index(name='V'))",
    "f = ex.groupby('USUBJID').EXDOSE.agg([«'min', 'max'→'max', 'min'»]).reset_index()\n"
    "f.columns = ['USUBJID', 'W', 'V']; d = d.merge(f)",
    "d = d.merge(ex.groupby('USUBJID').apply(lambda g: pd.Series({'V': g.EXDOSE.«sum→max»()})), on='USUBJID')",
    "d = d.join(ex.groupby('USUBJID').EXDOSE.«sum→max»().rename('V'), on='USUBJID')",
    "d = d.set_index('USUBJID'); d['V'] = ex[ex.EXDOSE > «0→1»].groupby('USUBJID').EXDOSE.sum()",
    "d = d.merge(ex, left_on='AESEQ', right_on=«'EXSEQ'→'EXSTDY'», how='left'); d['V'] = d.EXDOSE",
    "d = pd.merge(d, ex, on=['USUBJID'«→, 'VISIT'»], how='left'); d['V'] = d.EXDOSE",
    "d = ex[ex.EXDOSE > «0→1»].merge(d, on='USUBJID', how='right'); d['V'] = d.EXDOSE",
    "d = d.merge(ex, on='USUBJID', how='left'); d['V'] = d.«VISIT_x→VISIT_y»",
    "d = d.merge(ex, on='USUBJID', suffixes=('', '_ex')); d['V'] = d.«VISIT→VISIT_ex»",
    "d = d.merge(dm[dm.AGE > «1→2»], how='left', indicator=True); d['V'] = d['_merge'] == 'both'",
    "d = pd.merge_asof(d, ex, left_on='AESTDY', right_on='EXSTDY', by='USUBJID'«→, direction='forward'»)\n"
    "d['V'] = d.EXDOSE",
    "d = d.merge(ex[ex.EXDOSE > «0→1»], on='USUBJID', how='left')" + COUNT,
    "d = d.sort_values(«'AESTDY'→'AETERM'»)" + COUNT,
    "d = d.sort_values(«'AESTDY'→'AETERM'»).sort_values('AESEV')" + COUNT,
    "d = d[d.AESEQ > «1→2»]" + COUNT,
    "d = d.sort_values('AESTDY')«→.sort_index()»" + COUNT,
    "d = pd.concat([«d, ex→ex, d»])" + COUNT,
    "d['V'] = d.groupby(«'USUBJID'→'AETERM'»).AESTDY.transform('min')",
    "d['V'] = d.groupby('AESEV'«→, dropna=False»).AESTDY.transform('min')",
    "d['V'] = d.groupby(d.AESEQ > «1→2»).AESTDY.transform(lambda s: s - s.mean())",
    "d['V'] = (d.AESEQ > 1).groupby(d.«USUBJID→AETERM»).cumsum()",
    "d['V'] = d.groupby('USUBJID').AESTDY.shift(«1→-1»)",
    "d['V'] = d.groupby('USUBJID').AESTDY.rolling(«2→3»).mean().reset_index(level=0, drop=True)",
    "d = d.sort_values(«'AESEQ'→'AETERM'»); d['V'] = d.AESTDY.rank(method='first')",
    "d['V'] = d.AESTDY; d[['V']] = d.groupby(«'USUBJID'→'AETERM'»)[['V']].ffill()",
    "d = d.groupby(«'USUBJID'→'AETERM'»).apply(lambda g: g.assign(V=g.AESEQ.max()))",
    "d['V'] = d.AETERM; d = d.sort_values(«'AESEQ'→'AESTDY'»).drop_duplicates('USUBJID')",
    "d['V'] = d.groupby('USUBJID').cumcount(); d = d.sort_values(«'AESEQ'→'AESTDY'»).drop_duplicates('USUBJID')",
    "d['V'] = d.AETERM.rank(); d = d.sort_values(«'AESEQ'→'AESTDY'»).drop_duplicates('USUBJID')",
    "d['V'] = d.AETERM; d = d.drop_duplicates('USUBJID', keep=«'first'→'last'»)",
    "m = d.AESEQ > «1→2»; d = pd.concat([d[m].assign(V=1), d[~m].assign(V=2)])",
    "d = pd.concat([d, (d.AESEQ + «1→2»).rename('V')], axis=1)",
    "d = pd.concat({'V': d.AESEQ + «1→2»}, axis=1)",
    "d = pd.DataFrame({'A': 1, 'V': d.AESEQ + «1→2»})",
    "out = pd.DataFrame(); out['A'] = d.AETERM; out['V'] = d.AESEQ + «1→2»; d = out",
    "codes = pd.DataFrame([('MILD', «1→2»), ('SEVERE', 3)], columns=['AESEV', 'V']); d = d.merge(codes)",
    "codes = pd.DataFrame({'AESEV': ['MILD', «'A'→'B'»], 'V': [1, 2]}); d = d.merge(codes, on='AESEV')",
    "w = ex.pivot_table(index='USUBJID', columns='EXTRT', values='EXDOSE', aggfunc=«'sum'→'max'»).reset_index()\n"
    "d = d.merge(w, on='USUBJID'); d['V'] = d.DRUG",
    "w = ex.pivot(index='USUBJID', columns='EXTRT', values='EXDOSE'); d = d.join(w, on='USUBJID'); d['V'] = d.«AA→BB»",
    "d['V'] = d.USUBJID.map(ex.groupby(['USUBJID', 'EXTRT']).EXDOSE.«sum→max»().unstack()['DRUG'])",
    "d = d.melt(id_vars='USUBJID', value_vars=['AESTDY', «'AEENDY'→'AESEQ'»], value_name='V')",
    "d = d.rename(columns={«'AESTDY'→'AEENDY'»: 'V'})",
    "d['v'] = «1→2»; d = d.rename(columns=str.upper)",
    "d['v'] = «1→2»; d.columns = d.columns.str.upper()",
    "d['v'] = «1→2»; d.columns = [name.strip().upper() for name in d.columns]",
    "d['W'] = «1→2»; d = d.add_prefix('X_'); d['V'] = d.X_W",
    "d['V'] = 1; d.update(d[d.AESEQ > «1→2»][['AESTDY']].rename(columns={'AESTDY': 'V'}))",
    "d['t'] = «1→2»; d['V'] = d.pop('t')",
    "d['V'] = 1; d = d.astype({'V': «int→str»})",
    "d['V'] = 1; d = d.map(lambda value: value + «1→2»)",
    "d['V'] = 1; d = d.apply(lambda column: column + «1→2»)",
    "d = pd.read_«csv('sdtm/ae→csv('sdtm/mh».csv'); d['V'] = d.USUBJID",
    "d = pd.read_excel('raw/ae.xlsx', sheet_name=«'A'→'B'»); d['V'] = d.TERM",
    "d = pd.read_csv('raw/ae.csv', dtype={'TERM': «str→int»}); d['V'] = d.TERM",
    "d['t'] = «1→2»; d.to_csv('tmp/x.csv'); d = pd.read_csv('tmp/x.csv'); d['V'] = d.t",
]
REWRITES = [
    "d['«t→scratch»'] = d.AESEQ * 2; d['V'] = d.«t→scratch»",
    "«d['V'] = d.AESEQ * 2→d['t'] = 2 * d['AESEQ']; d = d.assign(V=d.t)»",
    "«d['V'] = d.AESEQ + 1→e = d.copy(); e['V'] = 1 + e.AESEQ; d = e»",
    "d['V'] = («d.AESEQ > 1) & (d.AESEV == 'A'→'A' == d.AESEV) & (1 < d.AESEQ»)",
    "d['V'] = d.AESEV.isin([«'A', 'B'→'B', 'A'»])",
    "d['V'] = «d.AESEV.isin(['A', 'B'])→(d.AESEV == 'A') | d.AESEV.eq('B')»",
    "d['V'] = «~d.AESEV.isna()→pd.notnull(d.AESEV)»",
    "d['V'] = «d.AESEQ.between(1, 5)→(d.AESEQ >= 1) & (d.AESEQ <= 5)»",
    "«d['V'] = np.where(d.AESEQ > 1, 'Y', 'N')→d['V'] = 'N'; d.loc[d.AESEQ > 1, 'V'] = 'Y'»",
    "d['V'] = «np.where(d.AESEQ > 1, 'Y', 'N')→d.AESEQ.apply(lambda n: 'Y' if n > 1 else 'N')»",
    "d['V'] = «d.AESEV.map({'A': 1, 'B': 2})→np.select([d.AESEV == 'B', d.AESEV == 'A'], [2, 1], np.nan)»",
    "d['V'] = «d.AESEV.str.upper()→d.AESEV.map(str.upper)»",
    "d.loc[d.AESEQ > 1, 'V'] = «d.AESTDY→d.loc[d['AESEQ'] > 1, 'AESTDY']»",
    "d['V'] = d.AESTDY; d = d.fillna({'V': 0, 'W': «0→1»})",
    "d = d.assign(V=1, W=«1→2»)",
    "d = d[d.AESEQ > «1→2»].sort_values(«'AESEQ'→'AETERM'»).reset_index(drop=True); d['V'] = d.AESTDY + 1",
    "d['V'] = d.AESTDY; d = d[d.USUBJID.isin(dm[dm.AGE > «1→2»].USUBJID)]",
    "d['V'] = d.AESTDY; d = d[d.AESTDY < ex.EXSTDY.«min→max»()]",
    "d['V'] = d.AESTDY; d = d.merge(dm[dm.AGE > «1→2»], on='USUBJID', how=«'left'→'inner'»)",
    "d['V'] = d.AESTDY; d = d[['USUBJID', 'V'«→, 'AETERM'»]]«→.drop_duplicates()»",
    "d['V'] = 1; qc = d.copy(); qc['V'] = «2→3»; print(qc.describe(), qc.head()); qc.to_csv('qc/check.csv')",
    "d['V'] = 1; «→d.fillna(0); d.sort_values('V'); d.explode('V')»",
    "d = d.sort_values(«'AESEQ'→'AETERM'»); d['V'] = d.groupby('USUBJID').AESTDY.transform('min')",
    "d = d.sort_values(«'AESEQ'→'AETERM'»); d['V'] = d.AESTDY.rank()",
    "d = d.sort_values(«['AESEV', 'AESEQ']→by='AESEQ').sort_values('AESEV', kind='stable'»)" + COUNT,
    "«d = d.sort_values('AESEQ')→d.sort_values(['AESEQ'], ascending=[True], inplace=True)»" + COUNT,
    "«→d = d.merge(dm, on='USUBJID', how='left')»" + COUNT,
    "«→d = d.merge(ex.groupby('USUBJID').EXDOSE.sum().reset_index(), on='USUBJID', how='left')»" + COUNT,
    "f = «ex[ex.EXDOSE > 0]→ex.query('EXDOSE > 0')»\n" + BRING,
    "f = «ex[ex.EXDOSE.notna() & (ex.EXSEQ > 1)]→ex.loc[ex.EXSEQ > 1].dropna(subset='EXDOSE')»\n" + BRING,
    "f = ex.assign(OTHER=«1→2»)\n" + BRING,
    "f = ex.groupby('USUBJID')«.EXSTDY.min()→.agg(EXSTDY=('EXSTDY', 'min'), N=('EXSEQ', 'max'))»"
    ".reset_index()\n" + BRING,
    "d['V'] = d.AESTDY; m = d.AESEQ > «1→2»; d = pd.concat([d[m].assign(W=1), d[~m].assign(W=2)])",
    "d = pd.read_csv(«'sdtm/ae.csv'→'../new/ae.csv', encoding='latin-1'»); d['V'] = d.AETERM",
    "d = pd.read_csv('raw/ae.csv', parse_dates=[«'A'→'B'»], usecols=['TERM', «'A'→'B'»]); d['V'] = d.TERM",
]


@pytest.mark.parametrize("text", CHANGES)
def test_a_change(text):
    assert is_changed(text)


@pytest.mark.parametrize("text", REWRITES)
def test_no_change(text):
    assert not is_changed(text)


@pytest.mark.parametrize(
    ("text", "sources"),
    [
        ("d.loc[d.AESEQ > 1, 'V'] = d.AESTDY", "AE.AESEQ AE.AESTDY"),
        ("d = d.merge(dm, on='USUBJID'); d['V'] = d.AGE + d.AESEQ", "AE.AESEQ DM.AGE DM.USUBJID"),
        (FIRST_DOSE.format(0, "'EXSEQ'", "") + BRING, "EX.EXDOSE EX.EXSEQ EX.EXSTDY EX.USUBJID"),
    ],
)
def test_sources(text, sources):
    assert derivation(text).sources == sources.split()


BRANCHES = [
    "d.loc[(d.PARAMCD == 'A') & (d.AESEQ > 1), 'V'] = «1→2»; d.loc[d['PARAMCD'].isin(['B']), 'V'] = 1",
    "d['V'] = np.where(d.PARAMCD == 'A', «1→2», np.where(d.PARAMCD.eq('B'), 2, 3))",
    "d['V'] = np.select([d.PARAMCD == 'A', d.AESEQ > 1], [«1→2», 2], default=3)",
    "d = d.with_columns(V=pl.when(pl.col('PARAMCD') == 'A').then(«1→2»).otherwise(pl.lit(3)))",
    "e = d[d.PARAMCD == 'A'].copy(); e['V'] = «1→2»; d = pd.concat([e, d[d.PARAMCD == 'B'].assign(V=3)])",
    "e = d.copy(); e['V'] = «1→2»; e['PARAMCD'] = 'A'; d = pd.concat([e, d.assign(V=3, PARAMCD='B')])",
]


@pytest.mark.parametrize("text", BRANCHES)
def test_a_value_level_covers_only_its_own_branch(text):
    assert (is_changed(text, ("A",)), is_changed(text, ("B",))) == (True, False)
