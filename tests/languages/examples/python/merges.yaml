# Frames that are made from several, or reshaped.

- name: the ways to write one merge
  reason: Keys may be given by position, by keyword, by the index or not at all, and each method has its default kind.
  frame: |
    import pandas as pd, polars as pl
    d, ex = pd.read_sas("sdtm/ae.xpt"), pd.read_sas("sdtm/ex.xpt")[["USUBJID", "EXDOSE"]]
    e = ex.set_index("USUBJID")
    d = <code>
    d["V"] = d.EXDOSE
    d.to_csv("adam/adae.csv")
  python: |
    d.merge(ex, «'left', 'USUBJID'→on='USUBJID', how='left'») ⇒ same ⇒ (rows): same
    d.join(ex, «'USUBJID', 'left'→on='USUBJID', how='left'») ⇒ same ⇒ (rows): same
    d.merge(ex«→, on='USUBJID', how='inner'») ⇒ same ⇒ (rows): same
    «d.join(ex, on='USUBJID')→d.merge(ex, on='USUBJID', how='inner')» ⇒ same ⇒ (rows): same
    «d.join(e, on='USUBJID')→d.merge(ex, on='USUBJID', how='left')» ⇒ same ⇒ (rows): same
    «d.set_index('USUBJID').join(e)→d.merge(ex, on='USUBJID', how='left')» ⇒ same ⇒ (rows): same
    d.merge(«e, left_on='USUBJID', right_index=True→ex, on='USUBJID'») ⇒ same ⇒ sources EX.EXDOSE EX.USUBJID
    «d.join(ex[['EXDOSE']])→d.assign(EXDOSE=ex.EXDOSE)» ⇒ same
    «d.merge(ex[['EXDOSE']], left_index=True, right_index=True, how='left')→d.assign(EXDOSE=ex.EXDOSE)» ⇒ same
    «d.join(ex, how='cross')→d.merge(ex, how='cross')» ⇒ same ⇒ sources EX.EXDOSE
    «ex.merge(d, on='USUBJID', how='right')→d.merge(ex, on='USUBJID', how='left')» ⇒ same
    «ex.merge(d, left_on='USUBJID', right_on='AESPID', how='right')→d.merge(ex, left_on='AESPID', right_on='USUBJID', how='left')» ⇒ same
    pd.merge_asof(d, ex, on='USUBJID'«→, direction='forward'») ⇒ changed ⇒ (rows): sources none
    pd.merge_asof(d, ex«→.sort_values('EXDOSE')», on='USUBJID') ⇒ changed ⇒ sources EX.EXDOSE EX.USUBJID
    d.merge(ex«→.sort_values('EXDOSE')», on='USUBJID') ⇒ same

- name: the columns that a merge has in common
  reason: With no keys given, it uses all of them.
  python: |
    d = d.merge(ex[['STUDYID', 'USUBJID', 'EXDOSE']]«→, on=['STUDYID', 'USUBJID']»); d['V'] = d.EXDOSE ⇒ same
    e = pd.read_csv('a/codes.csv')[['CODE', 'NAME']]; d = d.merge(e«→, on='CODE'»); d['V'] = d.NAME ⇒ same ⇒ sources CODES.CODE CODES.NAME

- name: the names after a merge
  reason: A column of both sides gets their suffixes, and the indicator has the name that it is given.
  python: |
    a, b = d[['USUBJID']].assign(V=1), ex[['USUBJID']].assign(V=2)
    d = a.merge(b, on='USUBJID', suffixes=('_a', None)) ⇒ columns USUBJID V_a V ⇒ constants 2
    a, b = d[['USUBJID']].assign(V=1), ex[['USUBJID']].assign(V=2)
    d = a.merge(b, on='USUBJID', how='right') ⇒ V_X: constants 1 ⇒ V_Y: constants 2
    a, b = d[['USUBJID']].assign(V=1), ex[['USUBJID']].assign(V=2)
    d = a.merge(b, on='USUBJID', how='left') ⇒ V_X: constants 1 ⇒ V_Y: constants 2
    d = d.merge(ex, on='USUBJID', how='left', indicator='V') ⇒ constants both left_only

- name: the rows after a merge
  reason: An outer or sorted merge orders them by the keys, and only a join on the index keeps the left index.
  python: |
    d = d.merge(dm, on='USUBJID', how='left'«→, sort=True»); d['V'] = d.AESEQ.shift() ⇒ changed
    d = d.merge(dm, on='USUBJID', how='outer')«→.sort_values('USUBJID', kind='stable')»; d['V'] = d.AESEQ.shift() ⇒ same
    d = d.sort_values('AESEQ'); d['V'] = «d.join(dm.set_index('USUBJID')[['AGE']], on='USUBJID').AESEQ→d.AESEQ» ⇒ same
    d = d.sort_values('AESEQ'); d['V'] = «d.merge(dm, on='USUBJID', how='left').AESEQ→d.AESEQ» ⇒ changed
    d = d.join(ex, on='USUBJID', how='«semi→anti»') ⇒ (rows): changed

- name: concat
  reason: It puts frames below one another, or side by side by their index.
  python: |
    d = pl.concat([d[['AESEQ']], ex[['EXDOSE']]], how='horizontal'); d['V'] = d.EXDOSE + d.AESEQ ⇒ gives any ⇒ columns AESEQ EXDOSE V
    d = pl.concat([d[['AESEQ']], d[[]].assign(V=1)], how='horizontal') ⇒ gives 1
    d = pd.concat({'V': d.AESEQ, 'x': d[['AETERM']]}, axis=1) ⇒ copies AE.AESEQ
    d = pd.concat({'a': d, 'b': ex}); d['V'] = d.AESEQ ⇒ unknown concat
    d = pd.concat([d, ex], keys=['a', 'b']); d['V'] = d.AESEQ ⇒ unknown concat
    d = pd.concat([d.AESEQ, ex.EXSEQ]).to_frame('V') ⇒ copies AE.AESEQ EX.EXSEQ
    d = pd.concat([pd.DataFrame()]); d['V'] = 1 ⇒ columns V
    d['V'] = pd.concat([d[d.AESEQ > 1], d[d.AESEQ < 0]]).AETERM ⇒ gives missing for AESEQ=1
    d['V'] = pd.concat([d[d.AESEQ > 1], d[d.AESEQ < 0]], ignore_index=True).AETERM ⇒ gives any for AESEQ=1
    d['V'] = pd.concat([d[d.AESEQ > 1], ex]).AETERM ⇒ gives any for AESEQ=1

- name: from long to wide
  reason: The keys, the column that gives the names and the values may come by position or by keyword.
  frame: |
    import pandas as pd, polars as pl
    lb = pd.read_sas("sdtm/lb.xpt")
    d = <code>
    d.to_csv("adam/adae.csv")
  python: |
    lb.pivot_table(«'LBSTRESN', 'USUBJID', 'LBTESTCD', 'max'→index='USUBJID', columns='LBTESTCD', values='LBSTRESN', aggfunc='max'») ⇒ same
    lb.pivot_table('LBSTRESN', 'USUBJID', 'LBTESTCD'«→, 'mean'») ⇒ same
    lb.«pivot→pivot_table»(index='USUBJID', columns='LBTESTCD', values='LBSTRESN') ⇒ changed
    lb.pivot(«'LBTESTCD'→on='LBTESTCD'», index='USUBJID', values='LBSTRESN') ⇒ same ⇒ sources ?.V LB.LBSTRESN LB.LBTESTCD LB.USUBJID
    lb.pivot('LBTESTCD', index='USUBJID', values='LBSTRESN').reset_index(drop=True) ⇒ USUBJID: presence LIKELY
    lb.pivot(on='LBTESTCD', index='USUBJID', values='LBSTRESN').reset_index(drop=True) ⇒ USUBJID: presence LIKELY
    lb.pivot_table('LBSTRESN', 'USUBJID', 'LBTESTCD').reset_index(drop=True) ⇒ USUBJID: presence NO
    lb.pivot(columns='LBTESTCD', index='USUBJID', values='LBSTRESN').reset_index(drop=True) ⇒ USUBJID: presence NO
    lb.pivot(columns='LBTESTCD', values='LBSTRESN') ⇒ unknown pivot
    lb.pivot(columns='LBTESTCD', index='USUBJID') ⇒ unknown pivot
    lb.pivot_table(values='LBSTRESN', index='USUBJID') ⇒ unknown pivot_table
    lb[lb.LBTESTCD.isin(['V', '«W→X»'])].pivot_table('LBSTRESN', 'USUBJID', 'LBTESTCD') ⇒ same
    lb[lb.LBTESTCD.isin(['V', '«W→X»'])].pivot_table('LBSTRESN', 'USUBJID', 'LBTESTCD', fill_value=0) ⇒ (rows): changed
    lb[lb.LBTESTCD.isin(['V', '«W→X»'])].pivot_table('LBSTRESN', 'USUBJID', ['LBTESTCD', 'VISIT']) ⇒ changed
    lb.set_index(['USUBJID', 'LBTESTCD']).LBSTRESN.unstack(«'LBTESTCD'→») ⇒ same
    «lb.set_index(['USUBJID', 'LBTESTCD']).LBSTRESN.unstack()→lb.pivot(columns='LBTESTCD', index='USUBJID', values='LBSTRESN')» ⇒ same
    lb.set_index('USUBJID').LBSTRESN.unstack() ⇒ LBSTRESN: unknown unstack
    lb.set_index(['USUBJID', 'LBTESTCD']).LBSTRESN.unstack('VISIT') ⇒ LBSTRESN: unknown unstack

- name: from wide to long
  reason: Each melted column gives rows, and by default those are all but the keys.
  python: |
    d = d.melt('USUBJID', ['AESEQ', 'AESTDY'], 'N', 'V') ⇒ columns USUBJID N V ⇒ copies AE.AESEQ AE.AESTDY
    d = d[['USUBJID', 'AESEQ']].melt('USUBJID', value_name='V') ⇒ copies AE.AESEQ
    d = d[['USUBJID', 'AESEQ', 'AESTDY']].unpivot('AESEQ', value_name='V') ⇒ columns variable V ⇒ copies AE.AESEQ
    d = d.assign(W=1).melt('USUBJID', value_name='V') ⇒ unknown melt

- name: the index after concat
  reason: Each frame keeps its own numbers, unless they are ignored.
  python: |
    d = pd.concat([ae, cm]«, ignore_index=True→»); d['V'] = d.index + 1 ⇒ changed
    d = pd.concat([ae, cm]«, ignore_index=True→»); d['V'] = d.AESEQ + d.CMSEQ ⇒ same
    d = pd.concat([ae, cm]«, ignore_index=True→»).reset_index(drop=True); d['V'] = d.index + 1 ⇒ same

- name: rows that two filters share out
  reason: The filters do what a condition does.
  python: |
    d = pd.concat([d[d.ASTDT «<→<=» d.TRTSDT].assign(V=lambda x: x.DY), d[d.ASTDT «>=→>» d.TRTSDT].assign(V=lambda x: x.DY + 1)]) ⇒ changed

- name: the side of a join that has no partner
  reason: A semi join keeps the rows that have one, and a right join takes its keys from the right.
  python: |
    e = pd.DataFrame(); d = d.join(ex, on='USUBJID', how='semi')«→.join(ex, on='USUBJID', how='inner')» ⇒ (rows): changed
    d = d.merge(ex, left_on='AESEQ', right_on='EXSEQ', how='left'); d['V'] = d.EXDOSE ⇒ sources AE.AESEQ EX.EXDOSE EX.EXSEQ
