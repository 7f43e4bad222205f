- name: the out of numpy
  reason: The result is put into that array.
  python: |
    a = d.AESEQ.to_numpy(); np.add(a, «1→2», out=a); d["V"] = a ⇒ changed
    a = d.AESEQ.to_numpy(); b = np.add(d.AESTDY, «1→2», out=a); d["V"] = a ⇒ changed
    d["V"] = d.AESEQ; np.clip(d.V, 0, «1→2», out=d["V"]) ⇒ changed

- name: what unknown code is given
  reason: It may change a list, an array or an object, for the code that comes later.
  python: |
    import lib; a = [1, 2]; lib.shift(a, «1→2»); d["V"] = d.AESEQ.isin(a) ⇒ same if UNKNOWN_CODE
    import lib; a = {"A": 1}; n = lib.fill(d, codes=a, by=«1→2»); d["V"] = d.AESEV.map(a) ⇒ same if UNKNOWN_CODE
    import lib; a = d.AESEQ.values; «lib.smooth(a); →»d["V"] = a ⇒ same if UNKNOWN_CODE
    import lib; a = [1, 2]; d["V"] = d.AESEQ.isin(a); lib.shift(a, «1→2») ⇒ same
    import lib; a = [1, 2]; print(a, «1→2»); d["V"] = d.AESEQ.isin(a) ⇒ same
    import lib; a = ["AESEQ"]; lib.check(a); d["V"] = d[a].max(axis=1) + «1→2» ⇒ changed
    import lib; m = lib.Model(); m.fit(d.«AESEQ→AESTDY»); d["V"] = m.predict(d.AESEQ) ⇒ same if UNKNOWN_CODE ⇒ unknown
    import lib; log = lib.logger(); log.info("«a→b»"); log.info("c"); d["V"] = d.AESEQ ⇒ same
    import lib; a = np.zeros(3); lib.fill(a, «1→2»); d["V"] = d.AESEQ * a[0] ⇒ same if UNKNOWN_CODE
    import lib; a = d.AESEQ.values; d["V"] = a; lib.smooth(a, «1→2»); d["W"] = a ⇒ same

- name: an iterator that is used twice
  reason: The second use gets only what the first one left.
  python: |
    it = iter([1, 2, 3]); «next(it); →»d["V"] = next(it) ⇒ changed
    it = (x for x in [1, 2]); «n = sum(it); →»d["V"] = d.AESEQ.isin(list(it)) ⇒ changed
    it = map(int, "12"); «n = list(it); →»d["V"] = d.AESEQ.isin(list(it)) ⇒ changed
    it = [x for x in [1, 2]]; «n = sum(it); →»d["V"] = d.AESEQ.isin(list(it)) ⇒ same
    «a→b» = zip("AB", [1, 2]); d["V"] = d.AESEV.map(dict(«a→b»)) ⇒ same
    import itertools as t; c = t.count(); list(t.islice(c, «1→2»)); d["V"] = next(c) ⇒ changed
    def g():
      yield 1
      yield 2
    it = g()
    «for x in it: break
    →»d["V"] = d.AESEQ.isin(list(it)) ⇒ changed
    import csv; r = csv.reader(open("a.csv")); «next(r); →»d["V"] = d.AESEV.map({a: b for a, b in r}) ⇒ changed
    import itertools; c = itertools.count(1); d = d.sort_values("«AESEQ→AESTDY»"); d["V"] = [next(c) for _ in d.AESEQ] ⇒ changed

- name: leaving a loop under finally
  reason: It works as it does anywhere else.
  python: |
    for x in 1, 2:
      try:
        d["V"] = x
      finally:
        «break→pass» ⇒ changed
    d["V"] = 0
    for x in 1, 2:
      try:
        pass
      finally:
        «continue→pass»
      d["V"] = x ⇒ changed

- name: a decorator of a package
  reason: It may change the results, unless it is of the standard library.
  python: |
    import lib
    «@lib.rounded
    →»def f(x): return x / 3
    d["V"] = d.AESEQ.map(f) ⇒ same if UNKNOWN_CODE
    import lib
    @lib.rounded(«1→2»)
    def f(x): return x / 3
    d["V"] = d.AESEQ.map(f) ⇒ same if UNKNOWN_CODE
    import functools
    «@functools.cache
    →»def f(x): return x / 3
    d["V"] = d.AESEQ.map(f) ⇒ same

- name: the columns that unknown code is not told of
  reason: Unknown code may read any column of a frame that it is given, so an edit of one gives a note.
  python: |
    import lib; d["X"] = d.AESEQ + «1→2»; d = lib.f(d) ⇒ same if UNKNOWN_CODE ⇒ unknown
    import lib; d["X"] = d.AESEQ + «1→2»; d["V"] = lib.f(d) ⇒ same if UNKNOWN_CODE ⇒ unknown
    import lib; d["X"] = d.AESEQ + «1→2»; lib.f(d) ⇒ same if UNKNOWN_CODE ⇒ unknown
    import lib; d["X"] = d.AESEQ + «1→2»; d["V"] = d.AESEQ; lib.f(d) ⇒ same ⇒ unknown
