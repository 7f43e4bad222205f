/* The study's formats */
proc format;
  value agegrp low-<65 = "<65" 65-80 = "65-80" 80<-high = ">80";
run;
