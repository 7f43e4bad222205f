/******************************************************************************
 * Study:   XYZ-101
 * Program: adsl.sas
 * Purpose: Subject-Level Analysis Dataset
 *
 * DEFX | ADSL | Comments | One record for each randomized subject. Screen
 *        failures are left out; see <LF.adrg#5>.
 ******************************************************************************/

proc sql;
  create table dosing as
  select usubjid,
         /* DEFX | ADSL.TRTSDT | Date part of the earliest EX.EXSTDTC */
         min(%isodate(exstdtc)) as trtsdt format=date9.,
         /* DEFX | ADSL.TRTEDT | Date part of the latest EX.EXENDTC */
         max(%isodate(exendtc)) as trtedt format=date9.
  from sdtm.ex
  group by usubjid;
quit;

data adam.adsl(label="Subject-Level Analysis Dataset");
  /* DEFX | STUDYID | Predecessor | DM.STUDYID */
  /* DEFX | USUBJID | Predecessor | DM.USUBJID */
  /* DEFX | ADSL.SEX | Predecessor | DM.SEX */
  /* DEFX | ADSL.AGE | Predecessor | DM.AGE */
  /* DEFX | ADSL.AGE | Comments | Age in years at informed consent */
  merge sdtm.dm(in=indm where=(armcd ne "SCRNFAIL")) dosing;
  by usubjid;
  if indm;
  length trt01p $20 agegr1 $5 saffl $1;

  /* DEFX | ADSL.TRT01P | Predecessor | DM.ARM */
  trt01p = arm;

  /* DEFX | ADSL.AGEGR1 | "<65" when AGE < 65, "65-80" when AGE is 65 to 80,
     and ">80" when AGE > 80 */
  if age ne . then agegr1 = put(age, agegrp.);

  * DEFX | ADSL.TRTDURD | TRTEDT - TRTSDT + 1;
  if nmiss(trtsdt, trtedt) = 0 then trtdurd = trtedt - trtsdt + 1;

  /* DEFX | ADSL.SAFFL | "Y" if TRTSDT is not missing, else "N" */
  saffl = ifc(missing(trtsdt), "N", "Y");

  keep studyid usubjid age agegr1 sex trt01p trtsdt trtedt trtdurd saffl;
run;
