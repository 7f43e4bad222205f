/* ADSL: one record for each randomized subject. All names and data are invented. */

proc sql;
  create table first_dose as
  select usubjid, min(input(exstdtc, yymmdd10.)) as trtsdt format=date9.
  from sdtm.ex
  where exdose > 0
  group by usubjid;
quit;

proc sort data=sdtm.dm out=dm;
  by usubjid;
run;

data adam.adsl(keep=studyid usubjid trt01p trtsdt saffl);
  /* DEFX | ADSL.TRTSDT | The date of the earliest EX.EXSTDTC where EX.EXDOSE > 0 */
  merge dm(in=in_dm) first_dose;
  by usubjid;
  if in_dm and armcd ne "";

  /* DEFX | ADSL.TRT01P | Predecessor | DM.ARM */
  trt01p = arm;

  /* DEFX | ADSL.SAFFL | "Y" when TRTSDT is not missing, and else "N" */
  saffl = ifc(missing(trtsdt), "N", "Y");
run;
