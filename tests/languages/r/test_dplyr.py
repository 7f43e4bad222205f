"""The names and sources in a whole dplyr program."""

# The tables hold one R program in each line.

from tests.languages.r.programs import dataset, needs_grammar, stale

pytestmark = needs_grammar

ADSL = """
    cutoff <- 65
    doses <- ex %>% filter(EXDOSE > 0) %>% group_by(STUDYID, USUBJID) %>%
      summarise(TOTAL = sum(EXDOSE), TRTSDT = min(EXSTDTC), .groups = "drop")
    last <- sv |> arrange(USUBJID, SVSTDTC) |> group_by(USUBJID) |> slice(n()) |> ungroup() |>
      select(USUBJID, LASTVIS = VISITNUM)
    wide <- vs %>% filter((VSTESTCD == "HEIGHT" & VISITNUM == 1) | (VSTESTCD == "WEIGHT" & VISITNUM == 3)) %>%
      pivot_wider(id_cols = USUBJID, names_from = VSTESTCD, values_from = VSSTRESN, names_glue = "{VSTESTCD}BL")
    arms <- tribble(~ARM, ~TRTN, ~SHORT, "Placebo", 0, "P", "Drug", 1, "D")
    adsl <- dm %>% filter(ARM != "None") %>%
      left_join(doses, by = c("STUDYID", "USUBJID")) %>% left_join(last, by = "USUBJID") %>%
      left_join(wide, by = join_by(USUBJID)) %>% left_join(arms, by = "ARM") %>%
      mutate(old = AGE >= cutoff, AGEGR1 = if_else(old, "old", "young"), SAFFL = if_else(is.na(TRTSDT), "N", "Y"))
"""
VARIABLES = "AGE TOTAL TRTSDT LASTVIS HEIGHTBL WEIGHTBL TRTN SHORT AGEGR1 SAFFL"


def test_names_of_frames_scratch_columns_and_constants_do_not_count():
    renamed = ADSL.replace("doses", "d2").replace("cutoff", "limit").replace("old =", "x =").replace("(old,", "(x,")
    assert stale(ADSL, renamed.replace("%>%", "|>").replace("filter", "dplyr::filter"), VARIABLES) == ""


def test_a_derivation_has_its_sources_and_no_unknown():
    adsl = dataset(ADSL, VARIABLES.split())
    assert adsl.derivation("TOTAL").sources == ["EX.EXDOSE", "EX.USUBJID"]
    assert adsl.derivation("SAFFL").sources == ["ADXX.TRTSDT"]
    assert [name for name in VARIABLES.split() if adsl.derivation(name).unknowns] == []
