# Which code belongs to a value level.

- name: a mask that tests the parameter, for its level
  reason: It is that parameter's branch.
  verdict: changed
  codes: A
  python: d.loc[(d.PARAMCD == 'A') & (d.AESEQ > 1), 'V'] = «1→2»; d.loc[d['PARAMCD'].isin(['B']), 'V'] = 1

- name: a mask that tests the parameter, for another level
  reason: It is another parameter's branch.
  verdict: same
  codes: B
  python: d.loc[(d.PARAMCD == 'A') & (d.AESEQ > 1), 'V'] = «1→2»; d.loc[d['PARAMCD'].isin(['B']), 'V'] = 1

- name: a branch of np.where, for its level
  reason: It is that parameter's branch.
  verdict: changed
  codes: A
  python: d['V'] = np.where(d.PARAMCD == 'A', «1→2», np.where(d.PARAMCD.eq('B'), 2, 3))

- name: a branch of np.where, for another level
  reason: It is another parameter's branch.
  verdict: same
  codes: B
  python: d['V'] = np.where(d.PARAMCD == 'A', «1→2», np.where(d.PARAMCD.eq('B'), 2, 3))

- name: a branch of np.select, for its level
  reason: It is that parameter's branch.
  verdict: changed
  codes: A
  python: d['V'] = np.select([d.PARAMCD == 'A', d.AESEQ > 1], [«1→2», 2], default=3)

- name: a branch of np.select, for another level
  reason: It is another parameter's branch.
  verdict: same
  codes: B
  python: d['V'] = np.select([d.PARAMCD == 'A', d.AESEQ > 1], [«1→2», 2], default=3)

- name: a branch of pl.when, for its level
  reason: It is that parameter's branch.
  verdict: changed
  codes: A
  python: d = d.with_columns(V=pl.when(pl.col('PARAMCD') == 'A').then(«1→2»).otherwise(pl.lit(3)))

- name: a branch of pl.when, for another level
  reason: It is another parameter's branch.
  verdict: same
  codes: B
  python: d = d.with_columns(V=pl.when(pl.col('PARAMCD') == 'A').then(«1→2»).otherwise(pl.lit(3)))

- name: a frame that is filtered to the parameter, for its level
  reason: It holds that parameter's rows.
  verdict: changed
  codes: A
  python: e = d[d.PARAMCD == 'A'].copy(); e['V'] = «1→2»; d = pd.concat([e, d[d.PARAMCD == 'B'].assign(V=3)])

- name: a frame that is filtered to the parameter, for another level
  reason: It holds another parameter's rows.
  verdict: same
  codes: B
  python: e = d[d.PARAMCD == 'A'].copy(); e['V'] = «1→2»; d = pd.concat([e, d[d.PARAMCD == 'B'].assign(V=3)])

- name: a frame that is given the parameter, for its level
  reason: It holds that parameter's rows.
  verdict: changed
  codes: A
  python: e = d.copy(); e['V'] = «1→2»; e['PARAMCD'] = 'A'; d = pd.concat([e, d.assign(V=3, PARAMCD='B')])

- name: a frame that is given the parameter, for another level
  reason: It holds another parameter's rows.
  verdict: same
  codes: B
  python: e = d.copy(); e['V'] = «1→2»; e['PARAMCD'] = 'A'; d = pd.concat([e, d.assign(V=3, PARAMCD='B')])
