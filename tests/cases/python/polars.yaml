# polars.

- name: an expression with an alias
  reason: It is the value.
  verdict: changed
  python: d = d.with_columns((pl.col('AESEQ') + «1→2»).alias('V'))

- name: a literal in a lazy frame
  reason: It is the value.
  verdict: changed
  python: d = d.lazy().with_columns([pl.lit(«1→2»).alias('V')]).collect()

- name: an expression that keeps its column's name
  reason: It overwrites the column.
  verdict: changed
  python: d = d.with_columns(V=1).with_columns(pl.col('V') * «2→3»)

- name: an expression on two columns
  reason: This is one of them.
  verdict: changed
  python: d = d.with_columns(V=1).with_columns(pl.col('W', 'V').fill_null(«2→3»))

- name: an expression on all columns
  reason: This is one of them.
  verdict: changed
  python: d = d.with_columns(V=1).with_columns(pl.all().fill_null(«2→3»))

- name: an expression on the columns of a type
  reason: This may be one of them.
  verdict: changed
  python: d = d.with_columns(V=1).with_columns(pl.col(«pl.Utf8→pl.Int64»).abs())

- name: an expression on the columns of a pattern
  reason: The source is one of them.
  verdict: changed
  python: d = d.with_columns(pl.col('^AE.*$') + «1→2»).with_columns(V='AESEQ')

- name: an expression with a suffix
  reason: It is renamed to the variable.
  verdict: changed
  python: "d = d.with_columns((pl.col('AESEQ') + «1→2»).name.suffix('_N')).rename({'AESEQ_N': 'V'})"

- name: a column by attribute
  reason: The value has another source.
  verdict: changed
  python: d = d.select('USUBJID', V=pl.col.«AESEQ→AESTDY»)

- name: the limit of when
  reason: Some rows take another branch.
  verdict: changed
  python: d = d.with_columns(V=pl.when(pl.col('AESEQ') > «1→2»).then(1).when(AESEV='A').then(2).otherwise(3))

- name: a literal for a column in then
  reason: A bare text names a column.
  verdict: changed
  python: d = d.with_columns(V=pl.when(pl.col('AESEQ') > 1).then(«'AETERM'→pl.lit('AETERM')»).when(AESEV='A').then(2).otherwise(3))

- name: the value of a second then
  reason: Some rows get it.
  verdict: changed
  python: d = d.with_columns(V=pl.when(pl.col('AESEQ') > 1).then(1).when(AESEV='A').then(«2→4»).otherwise(3))

- name: the value of otherwise
  reason: The other rows get it.
  verdict: changed
  python: d = d.with_columns(V=pl.when(pl.col('AESEQ') > 1).then(1).when(AESEV='A').then(2).otherwise(«3→None»))

- name: the function of map_elements
  reason: It gives the value.
  verdict: changed
  python: "d = d.with_columns(V=pl.col('AESEQ').map_elements(lambda n: n + «1→2», return_dtype=pl.Int64))"

- name: the default of replace_strict
  reason: Other keys get it.
  verdict: changed
  python: "d = d.with_columns(V=pl.col('AESEV').replace_strict({'A': 1}, default=«0→9»))"

- name: the order of coalesce
  reason: The first that has a value wins.
  verdict: changed
  python: d = d.with_columns(V=pl.coalesce(«'AESTDY', 'AEENDY'→'AEENDY', 'AESTDY'»))

- name: a limit of is_between
  reason: Other values lie within.
  verdict: changed
  python: d = d.with_columns(V=pl.col('AESEQ').is_between(1, «5→6»))

- name: the key of over
  reason: The minimum is over other groups.
  verdict: changed
  python: d = d.with_columns(V=pl.col('AESEQ').min().over(«'USUBJID'→'AETERM'»))

- name: order_by of over
  reason: Another row comes before.
  verdict: changed
  python: d = d.with_columns(V=pl.col('AESEQ').shift().over('USUBJID', order_by=«'AESTDY'→'AETERM'»))

- name: the direction before int_range
  reason: The rows get other numbers.
  verdict: changed
  python: d = d.sort('AESEQ'«→, descending=True»).with_columns(V=pl.int_range(pl.len()).over('USUBJID'))

- name: the sort before with_row_index
  reason: The rows get other numbers.
  verdict: changed
  python: d = d.sort(«'AESEQ'→'AETERM'»).with_row_index('V')

- name: a column that the same call overwrites
  reason: All expressions read the frame as it was.
  verdict: changed
  python: d = d.with_columns(t=«1→2»).with_columns(t=5, V=pl.col('t'))

- name: the filter on a lookup
  reason: Other rows are brought.
  verdict: changed
  python: |
    f = ex.filter(pl.col('EXDOSE') > «0→1»)
    d = d.join(f.select('USUBJID', V='EXSTDY'), on='USUBJID', how='left')

- name: drop_nulls on a lookup
  reason: Other rows are brought.
  verdict: changed
  python: |
    f = ex.drop_nulls(«'EXDOSE'→'EXTRT'»)
    d = d.join(f.select('USUBJID', V='EXSTDY'), on='USUBJID', how='left')

- name: keep of unique
  reason: The last row is brought.
  verdict: changed
  python: |
    f = ex.sort('EXSEQ').unique('USUBJID', keep=«'first'→'last'»)
    d = d.join(f.select('USUBJID', V='EXSTDY'), on='USUBJID', how='left')

- name: the summary of agg
  reason: It is the other end.
  verdict: changed
  python: |
    f = ex.group_by('USUBJID').agg(pl.«min→max»('EXSTDY'))
    d = d.join(f.select('USUBJID', V='EXSTDY'), on='USUBJID', how='left')

- name: sort_by within agg
  reason: Another row is first.
  verdict: changed
  python: |
    f = ex.group_by('USUBJID').agg(pl.col('EXSTDY').sort_by(«'EXSEQ'→'EXDOSE'»).first())
    d = d.join(f.select('USUBJID', V='EXSTDY'), on='USUBJID', how='left')

- name: the filter within agg
  reason: The minimum is over other rows.
  verdict: changed
  python: |
    f = ex.group_by('USUBJID').agg(pl.col('EXSTDY').filter(pl.col('EXDOSE') > «0→1»).min())
    d = d.join(f.select('USUBJID', V='EXSTDY'), on='USUBJID', how='left')

- name: anti for semi
  reason: The other rows are brought.
  verdict: changed
  python: |
    f = ex.join(dm.filter(SEX='M'), on='USUBJID', how=«'semi'→'anti'»)
    d = d.join(f.select('USUBJID', V='EXSTDY'), on='USUBJID', how='left')

- name: the filter before len
  reason: Other rows are counted.
  verdict: changed
  python: d = d.join(ex.filter(EXTRT=«'A'→'B'»).group_by('USUBJID').len('V'), on='USUBJID')

- name: the suffix of a shared column
  reason: It comes from the other frame.
  verdict: changed
  python: d = d.join(ex, on='USUBJID').with_columns(V=«'VISIT'→'VISIT_right'»)

- name: the values of pivot
  reason: The column has another source.
  verdict: changed
  python: "d = ex.pivot(on='EXTRT', index='USUBJID', values=«'EXDOSE'→'EXSEQ'»).rename({'DRUG': 'V'})"

- name: a column of unpivot
  reason: Its rows have another source.
  verdict: changed
  python: d = d.unpivot(['AESTDY', «'AEENDY'→'AESEQ'»], index='USUBJID', value_name='V')

- name: the value in one frame of concat
  reason: Its rows get it.
  verdict: changed
  python: d = pl.concat([d.with_columns(V=1), ex.with_columns(V=«2→3»)], how='diagonal')

- name: an alias for a keyword
  reason: It is the same sum.
  verdict: same
  python: d = d.with_columns(«V=pl.col('AESEQ') + 1→(1 + pl.col('AESEQ')).alias('V')»)

- name: the name of a scratch column
  reason: It only passes its value on.
  verdict: same
  python: d = d.with_columns(«t→u»=pl.col('AESEQ') + 1).with_columns(V=«'t'→'u'»).drop(«'t'→'u'»)

- name: a new value that the same call does not see
  reason: All expressions read the frame as it was.
  verdict: same
  python: d = d.with_columns(t=1).with_columns(t=«5→6», V=pl.col('t'))

- name: an expression on all other columns
  reason: This one is left out.
  verdict: same
  python: d = d.with_columns(V=1).with_columns(pl.exclude('V').fill_null(«2→3»))

- name: a filter, and a select of all
  reason: They only decide which rows there are.
  verdict: same
  python: d = d.filter(pl.col('AESEQ') > «1→2»).with_columns(V='AESTDY')«→.select(pl.all())»

- name: a when that is kept in a variable
  reason: It is the same expression.
  verdict: same
  python: |
    «→test = pl.when(pl.col('AESEQ') > 1).then(1)»
    d = d.with_columns(V=«pl.when(pl.col('AESEQ') > 1).then(1)→test».otherwise(2))

- name: polars for numpy
  reason: Each row gets the same value.
  verdict: same
  python: «d['V'] = np.where(d.AESEQ > 1, 1, 2)→d = d.with_columns(V=pl.when(pl.col('AESEQ') > 1).then(1).otherwise(2))»
