"""Every guess about the data. An edit that only a guess hides is neither a change nor the same: it gets a note."""

from enum import Enum


class Assumption(Enum):
    """Each value ends the sentence "The values are the same if ..."."""

    ONE_ROW_PER_SUBJECT = "ADSL and DM have exactly one row for each subject"
    ONE_STUDY = "each subject has one STUDYID"
    NO_TIES = "no two rows have the same sort keys"
    STILL_DIFFERENT = "rows that differed in some variable still do where repeated rows are removed"
    ONE_PARTNER = "a merge or join neither repeats nor adds rows"
    MAIN_ROWS = "every key of the other merged datasets is also in the first one"
    FROM_MAIN_ROWS = "the variable comes from the main dataset of the merge, and not from another"
    NEW_VARIABLE = "the input has no variable of that name"
    OTHER_PARAMETERS = "the rows that are added for another parameter are not used"
    NO_VALUE_NEEDED = "the rows that are added need no value in the variable"
    CARRIED_ALONG = "it does not matter from which row an added record copies the variable"
    LONG_ENOUGH = "no value in the data is too long for the length of its variable"
    NOT_KEPT = "no row uses a value that SET or MERGE keeps from the row before"
    OUTSIDE_RANGE = "a list such as Q1--Q8 holds only variables whose names start like its first and last"
    SAME_COLUMNS = (
        "variables that are taken by position, as by a UNION or a list such as DOSE:, are in the expected order"
    )
    OWN_ROWS = "rows that are merged back meet only the rows that they came from"
    DECODED = "no text is used as the bytes that its file holds"
    NO_MISSING_TEST = "the condition that picks the rows is never missing"
    NONE_MISSING = "no value is missing where a function such as sum or max does not skip missing values"
    OLD_PANDAS = "pandas is older than version 3, which ignores a change made through a column"
    UNKNOWN_CODE = "code that cannot be read uses and changes only the variables that it names"
    ROW_BY_ROW = "code that cannot be read computes each row without the others"
    HOLDS_A_VALUE = "a macro variable from the data holds a value, and not the name of a variable"
    SAME_SETTINGS = "the option, or the setting of a library or file, changes no value"
    SAME_BRANCH = "each %IF that only running the program can decide takes the same branch as before"
    SOME_ROW = "the data has a row that sets the macro variable"
    SAME_WIDTH = "format() gives each value the same width and decimals, whichever other rows there are"
    SAME_NAME = "the specification copies the variable from one of the same name"
    TYPE_AS_SPECIFIED = "the variable already has the type that the specification gives it"
    IS_A_NUMBER = "the value that is copied into a numeric variable is a number, and not a text"
