# Options that the reader has no meaning for count, unless they are listed as harmless.

- name: the separator of a file that is read
  reason: The line is split in other places.
  verdict: changed
  python: d = pd.read_csv('raw/ae.csv', sep=«','→';'»); d['V'] = d.TERM

- name: a sheet that is given by position
  reason: The value has another source.
  verdict: changed
  python: d = pd.read_excel('raw/ae.xlsx', «'A'→'B'»); d['V'] = d.TERM

- name: options for the speed of reading
  reason: The same values are read.
  verdict: same
  python: d = pd.read_csv('raw/ae.csv'«→, low_memory=False, engine='c'»); d['V'] = d.TERM

- name: a keyword of a method that is not followed
  reason: The rows of melt keep their index, by which the value is aligned.
  verdict: changed
  unknown: true
  python: d['V'] = d.melt(value_vars=['A', 'B']«→, ignore_index=False»)['value']

- name: errors of drop
  reason: It only decides whether the call fails.
  verdict: same
  python: d['V'] = d.A; d = d.drop(columns='B'«→, errors='ignore'»)

- name: the sort before arithmetic on an array
  reason: The rows get other numbers.
  verdict: changed
  python: d = d.sort_values(«'A'→'B'»); d['V'] = np.arange(len(d)) + 1

- name: the sort before an array is added to a column
  reason: The rows get other items.
  verdict: changed
  python: d = d.sort_values(«'A'→'B'»); d['V'] = d.C + np.arange(len(d))

- defaults:
    frame: "import pandas as pd, pyreadstat\nd = pd.read_sas('sdtm/ae.xpt'); d['V'] = d.A / 3\n<code>\n"

- name: float_format
  reason: The stored number is rounded.
  verdict: changed
  python: d.to_csv('adam/adae.csv', float_format=«'%.1f'→'%.2f'»)

- name: the layout of a file that is written
  reason: It holds the same values.
  verdict: same
  python: d.to_csv('adam/adae.csv'«→, index=False, sep=';'»)

- name: labels and formats
  reason: They are no values.
  verdict: same
  python: "pyreadstat.write_xport(d, 'adam/adae.xpt'«→, column_labels={'V': 'A third'}, variable_format={'V': '8.1'}»)"

- name: the first of two stored copies
  reason: Both files hold the dataset.
  verdict: changed
  python: d.assign(V=«1→2»).to_csv('adam/adae.csv'); pyreadstat.write_xport(d, 'adam/adae.xpt')
