"""The English of specifications: each symbol, with the signs and phrases that stand for it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import accumulate, product

from defx_hooks.core.text import word_set

_LONGEST_PHRASE = 7  # words
_LESS = "(less|lesser|lower|smaller|fewer|earlier|younger|shorter)"
_MORE = "(greater|more|higher|larger|later|older|longer|bigger)"
_THAN = "(than|then)"
_IS = "(|is|are|was|occurs|occurred|falls)"
_DATE = "(|a) (|numeric) (|sas) (|numeric) (date|date format|date value)"

# Each (a|b) is a choice, and may be empty. A longer phrase wins over a shorter one. Letter case does not count.
VOCABULARY = {
    # Clauses
    "if": ["(|only) if", "iff", "if and only if", "provided (|that)", "(in case|incase)"],
    "unless": ["(unless|except|excluding|except for|but not)", "(except|excluding) (those|subjects|records) with"],
    "where": ["(|only) (when|where|for)", "(whenever|wherever)",
        "for (|all) (subjects|patients|records) (with|whose|where|having)",
        "(subset|restrict|restricted|filter) (to|on|for)", "among", "(condition|filter|filter_add) ="],
    "then": ["(then|->|=>|-->|→|⇒|becomes)", "(maps|is mapped|mapped) to"],
    "else": [
        "(else|or else|otherwise|elsewhere|all others|if not ,|o / w|anything else|for the rest|the rest)",
        "(|in|for) (all|any|every) (other|remaining) (case|cases|records|subjects|value|values)", "(for|on) all others",
        "in other cases", "(any other|others) (->|:)",
    ],
    "set": [
        "(set|assign|assigned|flag|flagged|populate|populated|derive|derived|calculate|calculated|compute|computed)",
        "(hardcode|hardcoded|hard - coded|hard coded|use|take|taken|copy|copied|leave|left|defined|coded|constant)",
        "(always|mark|marked|get|gets|fixed|fixed value|default)",
    ],
    "choice": ["(if_else|ifelse|fifelse|ifc|ifn|iif|np.where)"],
    "cases": ["case_when"],
    # Conditions
    "and": ["(and|&|&&|but|and also)"],
    "or": ["or (|if|when)", "and also (if|when)"],
    "eq": [
        "(=|==|eq|equals|equals to|is|are)", "(will|should|shall|must) be",
        f"{_IS} (equal|equal to|same as|the same as|identical to|equivalent to)",
    ],
    "ne": [
        "(!=|^=|~=|<>|≠|ne|not =|is not|are not|does not equal|not equals)",
        f"{_IS} (not equal|not equal to|other than|anything other than|different from)",
    ],
    "lt": [
        "(<|＜|lt|precedes)", f"{_IS} (|strictly) {_LESS} {_THAN}", f"{_IS} (|strictly) (below|under|before|prior to)",
    ],
    "gt": ["(>|＞|gt|exceeds)", f"{_IS} (|strictly) {_MORE} {_THAN}", f"{_IS} (|strictly) (above|over|after)"],
    "le": [
        "(<=|=<|≤|≦|< / =|< or =|le|< =|does not exceed)",
        f"{_IS} (at most|up to|up to and including|not after|not above)",
        f"{_IS} (on|at|equal|equal to|same) (or|/) (before|prior to|below)", "on and (before|prior to)",
        f"{_IS} (before|prior to) or (on|equal to)",
        f"{_IS} {_LESS} (|than) or equal (|to|than)", f"{_IS} equal (|to) or {_LESS} than",
        f"{_IS} (no|not) {_MORE} than",
    ],
    "ge": [
        "(>=|≥|≧|> / =|> or =|ge|> =)", f"{_IS} (at least|not before|not below|not prior to)",
        f"{_IS} (on|at|equal|equal to|same) (or|/) (after|above)", f"{_IS} after or (on|equal to)",
        "on and after",
        f"{_IS} {_MORE} (|than) or equal (|to|than)", f"{_IS} equal (|to) or {_MORE} than",
        f"{_IS} (no|not) {_LESS} than",
    ],
    "or less": [f"(or|and) {_LESS}", "(or|and) (below|under)"],
    "or more": [f"(or|and) {_MORE}", "(or|and) (above|over)"],
    "between": [f"{_IS} (between|in the range|within the range)"],
    "within": [f"{_IS} within"],
    "in": ["(% in %|∈)", f"{_IS} (in|one of|any of)", "is either"],
    "not in": ["notin", f"{_IS} (not in|not one of|none of)"],
    "contains": [
        "(contains|containing|includes) (|any of|one of) (|the word|the text|the string)",
        "(begins|starts|beginning|starting) with",
    ],
    "missing": [
        "(is.na|missing|null|blank|empty|na|na_character_|na_real_|nan|missing value|unpopulated)",
        "not (populated|present|available)", "(is|are) not (populated|filled|filled in)",
    ],
    "present": [
        "(not|non|non -|^|~|!) (missing|null|blank|empty)", "(! is.na|nonmissing|present|available|exists|has a value)",
    ],
    "is populated": ["(is|are) (populated|filled|filled in)"],
    # Formulas
    "add": ["(+|plus)"],
    "sub": ["(-|–|−|minus)"],
    "mul": ["(*|×|times|multiplied by)"],
    "div": ["(/|÷|divided by)"],
    "pow": ["(**|^)", "(|raised) to the power of"],
    "squared": ["(squared|²|square of)"],
    "concat": ["!!"],
    "max": ["(max|pmax|maximum|later|latest|most recent|larger|largest|greater|greatest|higher|highest)"],
    "min": ["(min|pmin|minimum|earlier|earliest|smaller|smallest|lesser|lower|lowest)"],
    "ratio": ["ratio of"],
    "abs": ["(abs|absolute value)"],
    "distance": ["absolute (|value of the) difference (between|of)"],
    "sqrt": ["(sqrt|square root)"],
    "log": ["(ln|natural log|natural logarithm)"],
    "log10": ["log10"],
    "floor": ["floor"],
    "ceiling": ["(ceil|ceiling)"],
    "truncate": ["(int|integer part|integer value|integer portion|trunc)"],
    "round": ["round"],
    "coalesce": ["(coalesce|coalescec)"],
    "date": [
        "(datepart|date part|date portion|numeric date|sas date|upcase|strip|trim|uppercase|upper case)",
        "(input|put|as.date|as.numeric|as.integer|toupper|ymd|sas date value|numeric sas date|numeric datetime)",
        "(numeric|character|date|numeric date) (value|version|part|form)",
    ],
    # Words that change nothing
    "filler": [
        "(the|a|an|value of|values of|variable|it|do|as is|directly|in days)",
        "(both|sdtm|collected|verbatim|subject's|patient's|domain|dataset|the values)", "(subject|patient) has",
        f"(converted|convert) (to|into) {_DATE}", f"as {_DATE}", "(converted to|as) (|a) (numeric|number|character)",
    ],
}  # fmt: skip


# The usual words for variables. Of the names that a pattern matches, the words mean the one that the code reads.
_DOSE = (
    "(dose|dosing|exposure|treatment|study drug|study treatment|infusion|injection|treatment dose|dose of study drug)"
)
_NAMES = {
    "TRTSDTM?|TR01SDT|RFX?STDTC?": [f"(|date of) first {_DOSE} (|date)", f"{_DOSE} start (|date)", f"start of {_DOSE}"],
    "TRTEDTM?|TR01EDT|RFX?ENDTC?": [f"(|date of) last {_DOSE} (|date)", f"{_DOSE} end (|date)", f"end of {_DOSE}"],
    "RFSTDTC?": ["reference (|start) date"],
    "RANDDT": ["(|date of) (randomization|randomisation) (|date)"],
    "ASTDT|(?!RF)..STDTC?": ["(|ae|event|adverse event|analysis) (start date|onset|onset date)", "(ae|event) start"],
    "AENDT|(?!RF)..ENDTC?": ["(|ae|event|adverse event|analysis) (end|stop|resolution) date", "(ae|event) end"],
    "A(ST|EN)?DT|(?!RF)..(ST|EN)?DTC": ["(|this|analysis|assessment|visit|collection|observation) date"],
    "DTHDTC?": ["death date", "date of death"],
    "BRTHDTC?": ["birth date", "date of birth"],
    "RFICDTC?": ["(|date of) (|informed) consent (|date)"],
    "AVAL|..STRESN": ["(analysis value|result|value)"],
    "BASE": ["baseline (|value)"],
    "CHG": ["change (|from baseline)"],
    "PCHG": ["(percent|percentage|%) change (|from baseline)"],
    "ANRHI|A1HI|..STNRHI": ["(uln|high)", "upper (|normal) limit (|of normal)"],
    "ANRLO|A1LO|..STNRLO": ["(lln|low)", "lower (|normal) limit (|of normal)"],
    "WEIGHT(BL)?": ["(|baseline) weight"],
    "HEIGHT(BL)?": ["(|baseline) height"],
    "BMI(BL)?": ["(|baseline) bmi"],
    "VISITNUM": ["visit (|number)"],
}


class Phrases:
    def __init__(self, table: Mapping[str, Sequence[str]], others: Mapping[str, str] = {}) -> None:
        self._meanings = dict(others)
        for meaning, patterns in table.items():
            for pattern in patterns:
                choices = (piece.split("|") for piece in pattern.replace(")", "(").split("("))
                self._meanings.update(
                    dict.fromkeys(map(" ".join, map(str.split, map(" ".join, product(*choices)))), meaning)
                )
        self._first_words = {phrase.partition(" ")[0] for phrase in self._meanings}

    def longest_at(self, words: Sequence[str], at: int) -> tuple[str, int]:
        """The meaning and the length of the phrase that starts here. The length is 0 if none does."""
        found = "", 0
        if words[at] in self._first_words:
            for length, phrase in enumerate(accumulate(words[at : at + _LONGEST_PHRASE], "{} {}".format), 1):
                found = (self._meanings[phrase], length) if phrase in self._meanings else found
        return found


SYMBOLS = Phrases(VOCABULARY, {"||": "concat", "|": "or"})
GLOSSARY = Phrases(_NAMES)
MILESTONES = {pattern: pattern[:6] for pattern in _NAMES if pattern.startswith(("TRTSDT", "TRTEDT", "RANDDT"))}

ALTERNATIVES = ({"ADT", "ASTDT"}, {"ADTM", "ASTDTM"}, {"ADY", "ASTDY"}, {"AVAL", "AVALC"})

COMPARISONS = ("eq", "ne", "lt", "le", "gt", "ge")


# No English word starts with these, so a variable of such a domain may be in small letters.
CLEAR_DOMAINS = word_set("AE CM DS DV EG LB MB MH PC PP QS RF RS SV TS VS")

NUMBERS = {"zero": "0", "one": "1", "two": "2", "three": "3", "four": "4", "five": "5"}
# A word in capitals that is all of a text may be a constant, unless it is one of these.
ABBREVIATIONS = word_set(
    "SAP CRF ECRF TBD TBC TODO NA NONE CT CDISC SDTM SDTMIG ADAM ADAMIG EDC ID IG ISO CONSTANT ASSIGNED DERIVED"
    " AND OR IF THEN ELSE NOT NOTE NULL SAS SOC PT PROTOCOL HARDCODED SPONSOR LOINC NCI GENC MEDDRA IMP"
)
SORTING = word_set("sort sorted sorting order ordered ordering")
AFTER_KEYS = word_set("within first last by per each to from with on at using number")
LEADS_TO_A_SOURCE = word_set("""
    from of to using based convert converted map mapped concatenate concatenated combine rename first last at
""")
# "Subjects with X = 1" says who gets a flag. Any other word, such as "exempt", may say who does not.
WHO_GETS_A_FLAG = word_set("""
    subject subjects patient patients participant participants record records observation observations row rows event
    events visit visits all any each every those only who which that with for of on to has have having had one least
    flag flags flagging mark marks identify identifies indicates indicator select include includes included
    population analysis baseline safety efficacy treatment emergent treated randomized value ae aes adverse medication
    medications start starts started starting occurs occurring onset first last dose infusion study drug days
""")
# With one of these, a name is no source.
NO_SOURCE = word_set("""
    codelist see refer refers referred note used match matches consistent equivalent should typically check checked
    algorithm logic similar compared item usually normally often
""")
# With one of these, a condition may be about the rows that get the value, and not about those that give it.
MOVES_A_VALUE = word_set("carried copied retained applied merged propagated")
# With one of these, a condition may say which rows all the rest of the text is about.
RESTRICTS = word_set("only consider subset filter follows following below")
# A text with none of these may be in another language, unless it is short and has none of those that follow.
ENGLISH = word_set("""
    the of from for with and or if when where is are to on by as per first last earliest latest date record records
    set derived based convert converted numeric copy map flag same value using between calculated
    missing study subject subjects than then else otherwise
    only dates complete direct move take taken just there this that it its at be will not all each which whose within
    raw sorted order keep assigned fixed always identical equal equals code coded number day days dose after before
    format into hard row rows every any must populated blank result week year years
""")
FOREIGN = word_set("""
    de del la el los las si es le les du des est der die das und wenn aus von bei mit ist di da se em van het een och av
""")
# With a capital letter, each of these starts a sentence even if the last one has no full stop.
SENTENCE_STARTS = word_set("Populate Populated Note NOTE For")
# After a value, each of these starts a remark.
REMARK_STARTS = word_set(", ( ) to as using according unconditionally per based converted derived calculated")
# After a number, these may be left out. Any other unit may differ from the variable's.
PLAIN_UNITS = word_set("d day days kg cm mg msec ms mmhg bpm points")
NEGATIONS = word_set("""
    no not never none neither nor without exclude excludes excluded ignore ignored omit omitted drop dropped remove
    removed delete deleted e.g example such but instead rather exception apart skip skipped outside even including
    regardless irrespective whether place cannot isn aren wasn doesn didn hasn don won out
    cleared reset besides
""")
# A label with one of these may mean something else than the variable that follows it in brackets.
NOT_IN_LABELS = word_set(
    "previous next prior preceding following count sum total mean average days weeks since no not"
    " reduction decrease decline drop"
)
# Beside a formula, these may change its result.
CHANGES_A_NUMBER = word_set("""
    add adds added adding subtract subtracted divide divided dividing multiply multiplied multiplying
    conversion scale scaled absolute capped cap half third quarter seventh tenth twelfth twice double
""")
OTHER_UNITS = word_set("""
    week weeks month months year years hour hours minute minutes seconds percent percentage % unit units expressed
    m meter meters metre metres cm kg g mg lb lbs inches ms msec sec
    h hr hrs mins secs wk wks mo mos mths yr yrs celsius fahrenheit
""")
# Before "between", these make it a length of time, and no test.
LENGTHS = word_set("difference days weeks months years hours time duration interval gap")
COUNTS_BOTH_DAYS = r"(?i:inclusive|included|counting|\bboth\b[\w ]* count)"  # a difference of dates then lacks its + 1
MACRO_VARIABLE = r"&[A-Za-z_]\w\w"  # in a quote, it may be any text
SEPARATORS = word_set("separated separator delimited delimiter hyphen hyphens dash dashes underscore space slash")
