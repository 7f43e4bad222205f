# The datasets that a program reads and writes, and the options that change them.

- name: the dataset that a path stands for
  reason: The folder is the library, and a part that is not known is named after its variable.
  frame: |
    import os, pandas as pd, polars as pl, pyreadstat
    from pathlib import Path
    <code>
  python: |
    pd.read_csv(Path(os.getenv('A')) / 'sdtm' / 'dm.csv') ⇒ reads SDTM.DM
    root = Path(os.getenv('A')); lib = Path(os.getenv('B')); pd.read_csv(root / lib / 'dm.csv') ⇒ reads {LIB}.DM
    pd.read_csv(Path(__file__).parent / ('sdtm' if os.getenv('A') else 'raw') / 'dm.csv') ⇒ reads RAW.DM SDTM.DM
    pd.read_csv('sdtm' / Path(os.getenv('A'))) ⇒ reads SDTM.?
    pd.read_csv(str(Path(os.getenv('A')) / 'sdtm/dm.csv')) ⇒ reads SDTM.DM
    pd.read_csv(os.path.dirname(f'{os.getenv("A")}/sdtm/dm.csv')) ⇒ reads ?
    pd.read_csv(str()) ⇒ reads ?
    pd.read_csv('sdtm/.csv') ⇒ reads SDTM.?
    pd.read_csv(**options) ⇒ reads ?
    pl.read_csv(['sdtm/ae.csv', 'sdtm/dm.csv']) ⇒ reads SDTM.AE SDTM.DM
    d = pd.read_csv('sdtm/ae.csv' if os.getenv('«A→B»') else 'sdtm/dm.csv'); d['V'] = d.USUBJID; d.to_csv('adae.csv') ⇒ changed
    pd.read_csv('sdtm/dm.csv').USUBJID.to_csv('adam/adsl.csv') ⇒ writes ADAM.ADSL
    os.getenv('A').to_csv('adam/adsl.csv') ⇒ writes ADAM.ADSL
    from other import *
    read_csv('sdtm/dm.csv') ⇒ reads SDTM.DM
    import json; json.read_csv('sdtm/dm.csv') ⇒ reads none

- name: what a reader gives
  reason: pyreadstat gives the frame with its metadata, and a reader in chunks gives frames to loop over.
  python: |
    import pyreadstat; d, meta = pyreadstat.read_sav('sdtm/cm.sav'); d['V'] = d.CMTRT ⇒ copies CM.CMTRT
    from somewhere import read_xport; d, meta = read_xport('sdtm/cm.xpt'); d['V'] = d.CMTRT ⇒ copies CM.CMTRT
    d = pd.concat(pd.read_csv('sdtm/cm.csv', chunksize=9)); d['V'] = d.CMTRT ⇒ copies CM.CMTRT
    import pyreadstat
    for d, meta in pyreadstat.read_file_in_chunks(pyreadstat.read_xport, 'sdtm/cm.xpt'): d['V'] = d.CMTRT ⇒ copies CM.CMTRT
    d = pd.read_excel('sdtm/cm.xlsx', «'a'→sheet_name='a'»); d['V'] = d.CMTRT ⇒ same
    d = pd.read_excel('sdtm/cm.xlsx', '«a→b»'); d['V'] = d.CMTRT ⇒ changed
    e = pd.read_csv('sdtm/dm.csv', index_col='USUBJID'); d['V'] = d.USUBJID.map(e.AGE) ⇒ sources AE.USUBJID DM.AGE DM.USUBJID

- name: an option for some columns
  reason: It changes only the columns that it names.
  python: |
    d = pd.read_csv('sdtm/ae.csv', parse_dates=['W'«→, 'V'»]) ⇒ changed ⇒ W: same
    d = pd.read_csv('sdtm/ae.csv', na_values=['«a→b»']) ⇒ changed
    d = pd.read_csv('sdtm/ae.csv', dtype=«'str'→'float'») ⇒ changed
    d = pd.read_csv('sdtm/ae.csv', usecols=['V', os.getenv('A')]) ⇒ W: presence UNLIKELY

- name: a file that the program has written
  reason: Reading it gives what was written, unless its name is not known or it was written on no path.
  python: |
    d.assign(W=1).to_csv('tmp/a.csv'); d['V'] = pd.read_csv('tmp/a.csv').W ⇒ constants 1 ⇒ reads SDTM.AE
    d.assign(W=1).to_csv(os.getenv('A')); d['V'] = pd.read_csv(os.getenv('B')).W ⇒ constants none ⇒ unknown name of the file
    if os.getenv('A'): d.assign(W=1).to_csv('tmp/a.csv'); raise ValueError
    d['V'] = pd.read_csv('tmp/a.csv').W ⇒ sources A.W

- name: what a writer stores
  reason: Its options choose the columns, and give them labels and lengths.
  frame: |
    import os, pandas as pd, pyreadstat
    d = pd.read_sas("sdtm/ae.xpt").assign(V="a", W="b")
    def store(d, **options): pyreadstat.write_xport(d, "adam/adae.xpt", **options)
    <code>
  python: |
    store(d, columns=['W']) ⇒ columns W
    store(d, file_label='Events') ⇒ dataset_label Events
    store(d, column_labels={'W': 'Other'}) ⇒ label none
    store(d, column_labels={os.getenv('A'): 'Other'}) ⇒ label unsettled
    store(d[['W', 'V']], column_labels=['Other', 'Own']) ⇒ label Own
    store(d[['W', 'V']], column_labels=['Own']) ⇒ label unsettled
    store(d, column_labels=['Own', 'Other']) ⇒ label unsettled
    d['V'] = d.V.fillna('').str.ljust(20); store(d) ⇒ length 20 ⇒ type text ⇒ gives 'a'
    d['V'] = d.V.str.ljust(20); store(d) ⇒ length 20 ⇒ gives 'a'
    d['V'] = d.V.str.ljust(0); store(d) ⇒ length unsettled
    d['V'] = d.V.str.ljust(int(os.getenv('A'))); store(d) ⇒ length unsettled
    d['V'] = d.V.fillna('«x→y»').str.ljust(20); store(d) ⇒ changed

- name: a path with many forms
  reason: Up to twenty of them are listed.
  frame: |
    import os, pandas as pd
    def either(a, b): return a if os.getenv(a) else b
    <code>
  python: |
    pd.read_csv(either('a', 'b') + '/' + either('dm', 'ex')) ⇒ reads A.DM A.EX B.DM B.EX
    pd.read_csv(''.join([]) + either('a', 'b') + either('a', 'b') + either('a', 'b') + either('a', 'b') + either('a', 'b')) ⇒ reads ?
    pd.read_csv('a.csv', ';') ⇒ reads A
    from pathlib import Path; root = Path(os.getenv('A')); pd.read_csv(root / 'sdtm' / os.getenv('B')) ⇒ reads SDTM.?

- name: texts that are read as bytes
  reason: Without an encoding, pandas.read_sas gives bytes, which equal no text. Whether a column holds texts is not known.
  python: |
    d = pd.read_sas('sdtm/dm.xpt'«, encoding='utf-8'→»); d['V'] = d.SEX == 'M' ⇒ same if DECODED
    d = pd.read_sas('sdtm/dm.xpt', encoding=«'utf-8'→None»); d['V'] = d.SEX == 'M' ⇒ same if DECODED
    d = pd.read_sas('sdtm/dm.xpt'«, encoding=None→»); d['V'] = d.SEX == 'M' ⇒ same
    d = «pd.read_sas('sdtm/dm.xpt', encoding='utf-8')→pd.read_csv('sdtm/dm.csv')»; d['V'] = d.SEX == 'M' ⇒ same

- name: the first or last row of each group, however it is asked for
  reason: They keep the same rows, as long as no key is missing.
  python: |
    d = d.sort_values('AESTDY').«groupby('USUBJID').head(1)→drop_duplicates('USUBJID')»; d['V'] = d.AETERM ⇒ same
    d = d.sort_values('AESTDY').«groupby('USUBJID').nth(0)→drop_duplicates('USUBJID')»; d['V'] = d.AETERM ⇒ same
    d = d.sort_values('AESTDY').«groupby('USUBJID').tail(1)→drop_duplicates('USUBJID', keep='last')»; d['V'] = d.AETERM ⇒ same
    d = d.sort_values('AESTDY').groupby('USUBJID').«tail(n=1)→nth(-1)»; d['V'] = d.AETERM ⇒ same
    d = d.sort_values('AESTDY'); d = «d[~d.duplicated('USUBJID')]→d.drop_duplicates('USUBJID')»; d['V'] = d.AETERM ⇒ same
    d = d.sort_values('AESTDY').groupby('USUBJID').head(«→5»); d['V'] = d.AETERM ⇒ same
    d = d.sort_values('AESTDY').groupby('USUBJID').head(«1→2»); d['V'] = d.AETERM ⇒ changed
    d = d.sort_values('AESTDY').groupby('USUBJID').«head→tail»(1); d['V'] = d.AETERM ⇒ changed
    d = d.sort_values('AESTDY').groupby('USUBJID').nth(«1→2»); d['V'] = d.AETERM ⇒ changed
    d = d.sort_values('AESTDY').groupby(pl.col('A')).nth(1); d['V'] = d.AETERM ⇒ has V
    d = d.sort_values('AESTDY'); d = d[«~→»d.duplicated('USUBJID')]; d['V'] = d.AETERM ⇒ changed
    d = d.sort_values('AESTDY'); d = d[~d.duplicated('USUBJID'«→, keep=False»)]; d['V'] = d.AETERM ⇒ changed
