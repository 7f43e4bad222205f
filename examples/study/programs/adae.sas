/******************************************************************************
 * Study:   XYZ-101
 * Program: adae.sas
 * Purpose: Adverse Events Analysis Dataset
 ******************************************************************************/

proc sort data=sdtm.ae out=ae;
  by usubjid aeseq;
run;

data adam.adae(label="Adverse Events Analysis Dataset");
  /* DEFX | ADAE.AESEQ   | Predecessor | AE.AESEQ */
  /* DEFX | ADAE.AEDECOD | Predecessor | AE.AEDECOD */
  /* DEFX | ADAE.TRTSDT  | Predecessor | ADSL.TRTSDT */
  merge ae(in=inae) adam.adsl(in=insl keep=usubjid trtsdt trtedt);
  by usubjid;
  if inae and insl;
  length astdtf trtemfl $1;
  format astdt date9.;

  /* DEFX | ADAE.ASTDT | Imputation | Date part of AE.AESTDTC. \ */
  /* DEFX | ADAE.ASTDT | Imputation | A missing day is the first of the month, or
     TRTSDT if that is in the same month; see <LF.sap#14>. */
  /* DEFX | ADAE.ASTDTF | "D" if the day of ASTDT was imputed */
  if length(aestdtc) = 7 then do;
    _first = input(cats(aestdtc, "-01"), yymmdd10.);
    astdt = ifn(_first = intnx("month", trtsdt, 0), trtsdt, _first);
    astdtf = "D";
  end;
  else astdt = %isodate(aestdtc);

  /* DEFX | ADAE.TRTEMFL | Computation | "Y" if ASTDT is from ADSL.TRTSDT to 30 days
     after ADSL.TRTEDT */
  if . < trtsdt <= astdt <= trtedt + 30 then trtemfl = "Y";

  keep studyid usubjid aeseq aedecod trtsdt astdt astdtf trtemfl;
run;
