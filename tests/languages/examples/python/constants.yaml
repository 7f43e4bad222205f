# What Python itself computes from constants, lists and dictionaries.

- name: arithmetic on constants
  reason: The reader works it out as Python does, and leaves alone what would be too large.
  python: |
    d['V'] = -3 ⇒ gives -3
    d['V'] = -d.AESEQ ⇒ gives -2 for AESEQ=2
    d['V'] = d.AESEQ / 4 ⇒ gives 0.5 for AESEQ=2
    d['V'] = 7 % 4 + 7 // 2 ⇒ gives 6
    d['V'] = «2 ** 64→18446744073709551616» ⇒ same
    d['V'] = «2 ** 65→36893488147419103232» ⇒ changed
    d['V'] = «100 * 100→10000» ⇒ same
    d['V'] = 20001 // 20000 + 20001 % 20000 ⇒ gives 2
    d['V'] = 2.5e30 // 1e30 ⇒ gives 2
    d['V'] = «9007199254740992→9007199254740993» ⇒ changed
    d['V'] = «b'a'→'a'» ⇒ changed
    d['V'] = «b'a'→b'b'» ⇒ changed
    d['V'] = 1.5 ⇒ gives 1.5
    d['V'] = 1 << «2→3» ⇒ changed
    d['V'] = d.AESEQ «//→%» 2 ⇒ changed
    d['V'] = 'ab' * 2 ⇒ gives 'abab'
    d['V'] = 2 * 'ab' ⇒ gives 'abab'
    d['V'] = len('ab' * 5000) ⇒ gives 10000
    d['V'] = len('ab' * 5001) ⇒ gives any
    d['V'] = len(5001 * 'ab') ⇒ gives any
    d['V'] = len('a' * 200 + 'b' * 200) ⇒ gives 400
    s = 'a' * 10000; d['V'] = len(f'{s}'.upper()) ⇒ gives 10000
    s = 'a' * 10000; d['V'] = len(f'{s}b') ⇒ gives any
    s = 'a' * 10000; d['V'] = len(s.replace('a', 'bb')) ⇒ gives any
    s = 'a' * 10000; d['V'] = len(s + s + s) ⇒ gives any

- name: and, or and not
  reason: They give one of their operands, by its truth.
  python: |
    d['V'] = 0 or 5 ⇒ gives 5
    d['V'] = 3 and 5 ⇒ gives 5
    d['V'] = 3 or 5 ⇒ gives 3
    d['V'] = d.AESEQ.map(lambda x: x or 9) ⇒ gives 9 for AESEQ=0 ⇒ gives 4 for AESEQ=4
    d['V'] = d.AESEQ.map(lambda x: x and 9) ⇒ gives 0 for AESEQ=0 ⇒ gives 9 for AESEQ=4
    d['V'] = d.AESEQ.map(lambda x: x > 1 and 9) ⇒ gives 9 for AESEQ=4
    d['V'] = d.AESEQ.map(lambda x: x or x > 1) ⇒ gives 4 for AESEQ=4
    d['V'] = d.AESEQ.map(lambda x: «x > 1 and x < 5→x < 5 and x > 1») ⇒ same
    d['V'] = «1 if not [] else 2→1» ⇒ same
    d['V'] = 1 if {} else 2 ⇒ gives 2
    d['V'] = 1 if {'a': 0} else 2 ⇒ gives 1
    d['V'] = 1 if [0] else 2 ⇒ gives 1
    d['V'] = 1 if list(ex.EXTRT) else 2 ⇒ gives any ⇒ sources EX.EXTRT ⇒ shows ex = pd.read_sas("sdtm/ex.xpt")
    d['V'] = 1 if [0, *ex.EXTRT] else 2 ⇒ gives 1
    d['V'] = 1 if {x: 1 for x in ex.EXTRT} else 2 ⇒ gives any
    f = lambda: 0; d['V'] = 1 if f else 2 ⇒ gives 1

- name: is and in
  reason: Between constants the answer is known, so only one branch counts.
  python: |
    x = None; d['V'] = 1 if x is None else 2 ⇒ gives 1
    x = 0; d['V'] = 1 if x is None else 2 ⇒ gives 2
    d['V'] = 1 if d is None else 2 ⇒ gives 2
    d['V'] = 1 if None is d else 2 ⇒ gives 2
    e = d; d['V'] = 1 if e is d else 2 ⇒ gives 1
    d['V'] = 1 if d.AESEQ is None else 2 ⇒ gives 2
    d['V'] = d.AESEQ.map(lambda x: 1 if x is None else 2) ⇒ sources AE.AESEQ
    import cfg; d['V'] = 1 if cfg.load() is None else 2 ⇒ gives any ⇒ unknown load
    d['V'] = 1 if 'b' in ['a', 'b'] else 2 ⇒ gives 1
    d['V'] = 1 if 'c' in ['a', 'b'] else 2 ⇒ gives 2
    d['V'] = 1 if 'b' in {'b': 0} else 2 ⇒ gives 1
    d['V'] = 1 if 'bc' in 'abc' else 2 ⇒ gives 1
    d['V'] = 1 if 'x' in 'abc' else 2 ⇒ gives 2
    d['V'] = d.AETERM.map(lambda x: 'a' in x) ⇒ sources AE.AETERM
    d['V'] = d.AETERM.map(lambda x: x in 'abc') ⇒ sources AE.AETERM
    d['V'] = 1 if 'a' in [os.getenv('X')] else 2 ⇒ gives any
    d['V'] = 1 if 'a' in list(ex.EXTRT) else 2 ⇒ sources EX.EXTRT
    d['V'] = d.AETERM.map(lambda x: x in «dict(zip(ex.EXTRT, ex.EXDOSE))→list(ex.EXTRT)») ⇒ same
    d['V'] = d.AESEQ.isin([]) ⇒ gives 0 ⇒ sources none
    d['V'] = «d.AESEQ.isin([1])→d.AESEQ == 1» ⇒ same
    d['V'] = d.AETERM.isin(['a', *ex.EXTRT]) ⇒ gives 1 for AETERM='a' ⇒ gives any for AETERM='b'
    d['V'] = d.AESEQ.isin([1, 2]) ⇒ gives 0 for AESEQ=3

- name: whether a frame has a column
  reason: It is known for a listed frame and for a standard variable, and otherwise only the data tells.
  python: |
    d['V'] = 1 if 'AETERM' in d else 2 ⇒ gives 1
    d['V'] = 1 if 'AETERM' in d.columns else 2 ⇒ gives 1
    d['V'] = 1 if 'OTHER' in d.columns else 2 ⇒ gives any
    d['V'] = 1 if 3 in d.columns else 2 ⇒ gives 2
    d['V'] = 1 if 'AETERM' in d[['USUBJID']] else 2 ⇒ gives 2
    d['V'] = d.apply(lambda r: 1 if 'AETERM' in r else 2, axis=1) ⇒ gives 1
    d['V'] = 1 if os.getenv('«A→B»') in d else 2 ⇒ changed

- name: texts that are put together
  reason: An f-string, % and format give the same text as Python does.
  python: |
    d['V'] = f'{7:03d}' ⇒ gives '007'
    d['V'] = f'{7:05.1f}' ⇒ gives any
    d['V'] = f'{"a"«!r→»}' ⇒ changed
    d['V'] = f'{7:{os.getenv("«A→B»")}}' ⇒ changed
    d['V'] = '%s-%s' % ('a', 1) ⇒ gives 'a-1'
    d['V'] = d.AETERM.map(lambda x: «'a%s' % x→f'a{x}'») ⇒ same
    d['V'] = '%s %d' % ('a',) ⇒ gives any
    d['V'] = d.AETERM.map(lambda x: 'a%s' + x) ⇒ gives 'a%sb' for AETERM='b'
    d['V'] = '{}-{}'.format('a', 'b') ⇒ gives 'a-b'
    d['V'] = '{1}-{0}'.format('a', 'b') ⇒ gives 'b-a'
    d['V'] = '{x}-{y:02d}'.format(x='a', y=3) ⇒ gives 'a-03'
    d['V'] = 'abc'[1] ⇒ gives 'b'
    d['V'] = 'abc'[1:] ⇒ gives 'bc'
    d['V'] = '-'.join(['a', 'b']) ⇒ gives 'a-b'
    d['V'] = '-'.join(c for c in 'ab') ⇒ gives 'a-b'
    d['V'] = str.upper('a') ⇒ gives 'A'
    d['V'] = '«,→;»'.join(ex.EXTRT) ⇒ changed ⇒ sources EX.EXTRT
    e = ex«→.sort_values('EXSEQ')»; d['V'] = ','.join(e.EXTRT) ⇒ changed
    e = ex«→.sort_values('EXSEQ')»; d['V'] = d.AETERM.map(lambda x: ','.join(x)) ⇒ same
    d = d«→.sort_values('AESEQ')»; d['V'] = d.AETERM.map(lambda x: ','.join(x)) ⇒ same
    d['V'] = ','.join(os.getenv('«A→B»')) ⇒ changed

- name: items of a list
  reason: An item is known while all that stands between it and the end that it is counted from is known.
  python: |
    d['V'] = [1, 2, 3][0] ⇒ gives 1
    d['V'] = [1, 2, 3][-2] ⇒ gives 2
    d['V'] = [1, *ex.EXDOSE][0] ⇒ gives 1
    d['V'] = [*ex.EXDOSE, 4][-1] ⇒ gives 4
    d['V'] = [*ex.EXDOSE, 4][1] ⇒ gives any
    d['V'] = [4, *ex.EXDOSE][-2] ⇒ gives any
    d['V'] = [1, 2, 3][1:][0] ⇒ gives 2
    d['V'] = [1, 2, *ex.EXDOSE][1:][0] ⇒ gives 2
    d['V'] = [1, *ex.EXDOSE][:][0] ⇒ gives 1
    d['V'] = [1, *ex.EXDOSE][0:][0] ⇒ gives 1
    d['V'] = [*ex.EXDOSE, 4][1:][0] ⇒ gives any
    d['V'] = len([1, *ex.EXDOSE][:1]) ⇒ gives any
    d['V'] = [1, *ex.EXDOSE][::-1][-1] ⇒ gives any
    d['V'] = [1, 2, *ex.EXDOSE][-2:][0] ⇒ gives any
    d['V'] = [*[1, 2], 3][1] ⇒ gives 2
    d['V'] = len([1, 2]) + len([d, ex]) ⇒ gives 4
    d['V'] = len([1, *ex.EXDOSE]) ⇒ gives any
    d['V'] = max([d.AESEQ.min(), 1]) ⇒ gives any ⇒ sources AE.AESEQ
    d['V'] = [1, 2][int(os.getenv('«A→B»'))] ⇒ changed
    a, b = [1, 2]; d['V'] = b ⇒ gives 2
    a, *b = [1, 2, «3→4»]; d['V'] = b[1] ⇒ changed
    parts = [g for _, g in d.groupby('USUBJID')]; d = parts[0]; d['V'] = d.AESEQ ⇒ sources AE.AESEQ
    d['V'] = [x for x in ex.EXDOSE][«0→1»] ⇒ changed

- name: a list that is changed
  reason: Its methods work in place.
  python: |
    x = [1, 2]; x[1] = 5; d['V'] = x[1] ⇒ gives 5
    x = [1, 2]; x[int(os.getenv('A'))] = «5→6»; d['V'] = x[1] ⇒ changed ⇒ gives any
    x = [*ex.EXDOSE]; x[3] = «5→6»; d['V'] = x[3] ⇒ changed
    x = [1, 2]; x.insert(0, 7); d['V'] = x[0] + x[2] ⇒ gives 9
    x = [1, 2]; x.insert(int(os.getenv('A')), «7→8»); d['V'] = x[0] ⇒ changed
    x = [1, 2]; x.remove(1); d['V'] = x[0] ⇒ gives 2
    x = [1, 2, *ex.EXDOSE]; x.remove(1); d['V'] = x[0] ⇒ gives 2
    x = [1, 2]; x.reverse(); d['V'] = x[0] ⇒ gives any
    x = [1, 2]; x.pop(0); d['V'] = x[0] ⇒ gives any
    x = [1, 2]; x.count(1); d['V'] = x[0] ⇒ gives 1
    x = [1]; y = x; x += [2]; d['V'] = len(y) ⇒ gives 2
    x = (1,); y = x; x += (2,); d['V'] = len(y) * 10 + len(x) ⇒ gives 12
    x = [1]; x *= 3; d['V'] = len(x) ⇒ gives 3
    import copy; x = [1]; y = copy.copy(x); x.append(2); d['V'] = len(y) ⇒ gives 1
    import copy; d['V'] = «copy.copy(3)→3» ⇒ same

- name: operators on lists and sets
  reason: They join, repeat or compare their items.
  python: |
    d['V'] = len([1, 2] * 3) ⇒ gives 6
    d['V'] = len([1] * 10000) ⇒ gives 10000
    d['V'] = len([1] * 10001) ⇒ gives any
    d['V'] = len([1] * 10000 + [2]) ⇒ gives 10001
    d['V'] = len([1] * len(ex)) ⇒ gives any
    d['V'] = len([1] + [2, 3]) ⇒ gives 3
    d['V'] = d.AESEQ.isin(«{1, 2, 3} - {2}→[1, 3]») ⇒ same
    d['V'] = d.AESEQ.isin(«{1, 2, 3} & {2, 4}→[2]») ⇒ same
    d['V'] = d.AESEQ.isin(«{1} | {2}→[1, 2]») ⇒ same
    d['V'] = d.AESEQ.isin({1, 2} «^→|» {2}) ⇒ changed
    d['V'] = d.AESEQ.isin({1, 2} - set(ex.«EXSEQ→EXDOSE»)) ⇒ changed
    d['V'] = d.AESEQ.isin({1, *ex.EXSEQ} - {1}) ⇒ sources AE.AESEQ EX.EXSEQ
    import cfg; d['V'] = ([4] + cfg.more())[0] ⇒ gives 4
    import cfg; d['V'] = ([4] * cfg.times())[0] ⇒ gives any ⇒ unknown times
    d['V'] = len(set([1, 1, 2])) + len(list()) ⇒ gives 2
    d['V'] = d.AESEQ.isin(«set→list»(ex.EXSEQ)) ⇒ same
    d['V'] = str(«{1, 2}→{2, 1}» == set(ex.EXSEQ)) ⇒ same
    d['V'] = str(«{x for x in [1, 2]}→{2, 1}» == set(ex.EXSEQ)) ⇒ same
    d['V'] = str(«[x for x in [1, 2]]→[2, 1]» == list(ex.EXSEQ)) ⇒ changed

- name: entries of a dictionary
  reason: A key finds its own value, or else the default.
  python: |
    d['V'] = {'a': 1}.get('b', 2) ⇒ gives 2
    d['V'] = {'a': 1}.get('b') ⇒ gives missing
    d['V'] = {'a': 1}[os.getenv('A')] ⇒ constants 1
    m = {'a': 1, 'b': 2}; m.pop('a'); d['V'] = m.get('a', 7) + m['b'] ⇒ gives 9
    m = {'a': 1}; m.get('a'); m.get('b', 3); d['V'] = m['a'] + m.get('b', 10) ⇒ gives 11
    m = {'a': 1}; m.setdefault('a', 2); m.setdefault('b', 3); d['V'] = m['a'] + m['b'] ⇒ gives 4
    m = {'a': 1}; n = m.copy(); m['a'] = 2; d['V'] = n['a'] ⇒ gives 1
    m = {'a': 1, 'b': 2}; del m['a'], m['b']; d['V'] = m.get('b', 5) ⇒ gives 5
    d['V'] = ({'a': 1} | {'a': 2})['a'] ⇒ gives 2
    import cfg; d['V'] = ({'a': 1} | cfg.more())['a'] ⇒ gives any ⇒ unknown more
    d['V'] = dict(a=1)['a'] + dict([('a', 2)])['a'] ⇒ gives 3
    d['V'] = {k: k * 2 for k in [1, 2]}[2] ⇒ gives 4
    d['V'] = {(1, 2): 3}[1, 2] ⇒ gives 3
    d['V'] = d.apply(lambda r: {(1, 2): 3}.get((r.AESEQ, r.AESTDY)), axis=1) ⇒ sources AE.AESEQ AE.AESTDY
    k = os.getenv('A'); d['V'] = {k: 1, 'b': 2}[k] ⇒ gives 1
    m = {i: i for i in range(40)}; d['V'] = d.AESEQ.map(m) ⇒ gives 3 for AESEQ=3
    m = {i: i for i in range(41)}; d['V'] = d.AESEQ.map(m) ⇒ gives any for AESEQ=3
    m = {i: i for i in range(41)}; d['V'] = m[3] ⇒ gives 3
    m = {'a': ex, 'b': dm}; d = m[os.getenv('A')]; d['V'] = d.USUBJID ⇒ sources DM.USUBJID EX.USUBJID
    d = {'a': ex}.get(os.getenv('A'), dm); d['V'] = d.USUBJID ⇒ sources DM.USUBJID EX.USUBJID
    m = {'a': [1], 'b': [2]}; d['V'] = m[os.getenv('A')][0] ⇒ constants 1 2
    m = dict(zip(ex.USUBJID, ex.EXDOSE)); d['V'] = sum(m.values()) ⇒ sources EX.EXDOSE
    e = ex[ex.EXSEQ > «1→2»]; m = dict(zip(e.USUBJID, e.EXDOSE)); d['V'] = sum(m.values()) ⇒ changed

- name: a dictionary with a default
  reason: A key that it lacks gets the default, and a list that is made so stays in it.
  python: |
    from collections import defaultdict; m = defaultdict(lambda: 9, {'a': 1}); d['V'] = m['a'] + m['b'] ⇒ gives 10
    from collections import defaultdict; m = defaultdict(list); m['a'].append(4); m['a'].append(5); d['V'] = m['a'][0] ⇒ gives 4
    from collections import defaultdict; m = defaultdict(list); m['a'].append(4); d['V'] = len(m['b']) ⇒ gives 0
    d['V'] = {'a': 1}.get('a') if {'a': 1}['a'] else 2 ⇒ gives 1

- name: isinstance
  reason: The type of a constant, list, dictionary or frame is known.
  python: |
    d['V'] = 1 if isinstance('a', str) else 2 ⇒ gives 1
    d['V'] = 1 if isinstance(1, int) else 2 ⇒ gives 1
    d['V'] = 1 if isinstance(['a'], (str, dict)) else 2 ⇒ gives 2
    d['V'] = 1 if isinstance(['a'], list) else 2 ⇒ gives 1
    d['V'] = 1 if isinstance({}, dict) else 2 ⇒ gives 1
    d['V'] = 1 if isinstance(d, pd.DataFrame) else 2 ⇒ gives 1
    d['V'] = 1 if isinstance(True, int) else 2 ⇒ gives any
    class A: pass
    d['V'] = 1 if isinstance('a', A) else 2 ⇒ gives any
    d['V'] = 1 if isinstance(None, (str, list, tuple, set, dict, float, pd.DataFrame, pd.Series)) else 2 ⇒ gives 2

- name: functions that go through lists
  reason: They give the items that Python gives.
  python: |
    d['V'] = list(map(str.upper, ['a']))[0] ⇒ gives 'A'
    d['V'] = list(map(max, [1], [«2→3»]))[0] ⇒ changed
    from functools import reduce; d['V'] = reduce(lambda a, b: a - b, [9, 2, 3]) ⇒ gives 4
    d['V'] = len(range(500)) ⇒ gives 500
    d['V'] = len(range(501)) ⇒ gives any
    d['V'] = list(enumerate('ab', 1))[1][0] ⇒ gives 2
    d['V'] = [i for i, _ in enumerate(d.AETERM«→, 1»)] ⇒ changed
    d = d«→.sort_values('AESEQ')»; d['V'] = [i for i, _ in enumerate(d.AETERM)] ⇒ changed
    d['V'] = sum(i for i, _ in enumerate(os.listdir('«a→b»'))) ⇒ changed
    d['V'] = «[a + 1 for a, b in zip(d.AESEQ, d.AETERM)]→d.AESEQ + 1» ⇒ same
    d['V'] = [b for a, b in zip(d.AESEQ, ex[ex.EXSEQ > «1→2»].EXDOSE)] ⇒ changed
    d['V'] = [b for a, b in zip(d.AESEQ, os.listdir('«a→b»'))] ⇒ changed
    d['V'] = [b for a, b in zip(os.listdir('a'), d.AESEQ)] ⇒ sources AE.AESEQ
    d['V'] = [b for a, b in zip(d.AESEQ, [«1→2»])] ⇒ changed
    d['V'] = [b for a, b in zip(d.AESEQ, [*d.AESEQ, «1→2»])] ⇒ changed
    d['V'] = «max(ex.EXDOSE)→ex.EXDOSE.max()» ⇒ same if NONE_MISSING
    d['V'] = «len(ex)→len(ex.EXDOSE)» ⇒ same
    d['V'] = «abs(d.AESEQ)→d.AESEQ.abs()» ⇒ same
    d['V'] = max(ex.EXDOSE, «[1]→[2]») ⇒ changed
    d['V'] = «len→bool»(ex) ⇒ changed
    d['V'] = «len→max»([d.AESEQ.min(), 1]) ⇒ changed
    d['V'] = d.AESEQ.map(lambda x: max(x)) ⇒ sources AE.AESEQ
    d['V'] = d.AETERM.map(str) ⇒ copies none
    d['V'] = d.AETERM.map(len) ⇒ copies computed
    import statistics; d['V'] = «statistics.mean→max»([1, 2]) ⇒ changed

- name: the environment
  reason: A variable that the program sets is known, and any other is not.
  python: |
    os.environ['A'] = 'x'; d['V'] = os.environ['A'] ⇒ gives 'x'
    os.environ['A'] = 'x'; d['V'] = os.environ['«B→C»'] ⇒ changed
    import sys; os.environ['A'] = 'x'; d['V'] = sys.modules['A'] ⇒ gives any
    import sys; sys.modules['A'] = 'x'; d['V'] = os.getenv('A') ⇒ gives any
    import argparse; p = argparse.ArgumentParser(); p.add_argument('--n', dest='k', default=«1→2»); d['V'] = p.parse_args().k ⇒ changed

- name: parts of a path
  reason: pathlib works them out from the text.
  python: |
    from pathlib import Path; d['V'] = Path('a/b.c').stem ⇒ gives 'b'
    from pathlib import Path; d['V'] = str(Path()) ⇒ gives '.'
    d['V'] = (3).«real→imag» ⇒ changed
    f = 'a'.upper; d['V'] = f() ⇒ gives 'A'
    d['V'] = (3).«bit_length→bit_count»() ⇒ changed
