# Check that each definition of the library that is plain R gives the same values as the real function.
#
#     Rscript benchmarks/r_library/values.R     from the project's folder
#
# Each call of calls.txt, with each of its edits, is run twice: with the packages, and with the library in their place.
# A call that reaches a part of the reader, such as .value() or .merge(), states no value, and is left out.

source("benchmarks/r_library/data.R")
ours <- new.env()

without_braces <- function(code) {
  if (!is.call(code)) return(code)
  if (rlang::is_call(code, "{", 1) && rlang::is_call(code[[2]], "{", 1)) return(code[[2]][[2]])
  for (at in which(vapply(as.list(code), is.call, TRUE))) code[at] <- list(without_braces(code[[at]]))
  code
}

# As in the reader, a parameter stands for the code that was given for it.
as_macro <- function(definition) {
  defaults <- Filter(Negate(rlang::is_missing), as.list(formals(definition)))
  function(...) {
    caller <- parent.frame()
    given <- as.list(match.call(definition, sys.call(), envir = caller))[-1]
    code <- c(given, defaults[setdiff(names(defaults), names(given))])
    env <- new.env(parent = caller)
    for (name in names(code)) do.call(delayedAssign, list(name, code[[name]], caller, env))
    body <- do.call(substitute, list(body(definition), code[names(code) != "dataset"]))
    eval(without_braces(body), env)
  }
}

files <- setdiff(list.files("defx_hooks/languages/r/library"), "tidyverse.R")
for (entry in do.call(c, lapply(file.path("defx_hooks/languages/r/library", files), parse, keep.source = FALSE))) {
  if (rlang::is_call(entry[[3]], "function")) ours[[as.character(entry[[2]])]] <- as_macro(eval(entry[[3]]))
}
ours$get_admiral_option <- get_admiral_option
ours$is.null <- function(x) !grepl("^[A-Z]+$", deparse(substitute(x))[1]) && is.null(x) || is.null(substitute(x))
ours$`&&` <- function(x, y) if (isFALSE(x)) FALSE else x & y
ours$`||` <- function(x, y) if (isTRUE(x)) TRUE else x | y
ours$.with_new_ending <- function(x, old, new) {
  setNames(x, ifelse(nzchar(rlang::names2(x)), rlang::names2(x), sub(paste0(old, "$"), new, as.character(x))))
}
for (name in c("date", "days")) ours[[name]] <- getExportedValue("lubridate", name)

versions <- function(line) {
  found <- gregexpr("«[^»]*»", line)
  choices <- strsplit(gsub("[«»]", "", regmatches(line, found)[[1]]), "→")
  firsts <- vapply(choices, head, "", 1)
  picks <- c(list(firsts), unlist(lapply(seq_along(choices), function(at) {
    lapply(choices[[at]][-1], function(new) replace(firsts, at, new))
  }), recursive = FALSE))
  vapply(picks, function(pick) `regmatches<-`(line, found, value = list(pick)), "")
}

run <- function(text, env) {
  result <- tryCatch(suppressWarnings(suppressMessages(eval(str2lang(text), new.env(parent = env)))), error = function(e) NULL)
  if (!is.null(result)) lapply(result[order(names(result))], function(x) if (is.numeric(x)) signif(x, 12) else as.character(x))
}

lines <- readLines("benchmarks/r_library/calls.txt", encoding = "UTF-8")[-1]
verdicts <- character()
for (text in unlist(lapply(lines, versions))) {
  if (!any(all.names(str2lang(text)) %in% grep("_", ls(ours), value = TRUE))) next
  if (is.null(stated <- run(text, ours)) || is.null(real <- run(text, globalenv()))) next
  verdicts[text] <- if (isTRUE(all.equal(stated, real, check.attributes = FALSE))) "the same" else "DIFFERENT"
}
print(table(sub("\\(.*", "", names(verdicts)), verdicts))
writeLines(names(verdicts)[verdicts == "DIFFERENT"])
quit(status = any(verdicts == "DIFFERENT"))
