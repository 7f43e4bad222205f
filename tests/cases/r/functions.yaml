# Functions, conditions, loops and unknown calls.

- defaults:
    dataset: ADXX
    frame: <code>; write_xpt(d, 'adxx.xpt')
    variable: X

- name: a function with a default
  reason: It adds the same 1.
  verdict: same
  r: «d <- mutate(dm, X = AGE + 1)→f <- function(x, by = 1) x + by; d <- mutate(dm, X = f(AGE))»

- name: a function with curly-curly
  reason: It names the same columns.
  verdict: same
  r: «d <- mutate(dm, X = AGE + 1)→f <- function(data, v, out) mutate(data, {{ out }} := {{ v }} + 1); d <- f(dm, AGE, X)»

- name: a function with enquo
  reason: It names the same column.
  verdict: same
  r: «d <- mutate(dm, X = AGE + 1)→f <- function(data, v) { v <- enquo(v); mutate(data, X = !!v + 1) }; d <- f(dm, AGE)»

- name: a function that passes its dots on
  reason: mutate gets the same argument.
  verdict: same
  r: «d <- mutate(dm, X = AGE + 1)→f <- function(data, ...) mutate(data, ...); d <- dm |> f(X = AGE + 1)»

- name: a function that sets a column by its name
  reason: It is the same column.
  verdict: same
  r: «d <- mutate(dm, X = AGE + 1)→f <- function(data, name) { data[[name]] <- data$AGE + 1; return(data) }; d <- f(dm, 'X')»

- name: a function with missing() and a guard
  reason: It adds the same 1, or nothing is stored.
  verdict: same
  r: «d <- mutate(dm, X = AGE + 1)→f <- function(x, k) { if (missing(k)) k <- 1; if (x < 0) stop('no'); x + k }; d <- mutate(dm, X = f(AGE))»

- name: match.arg and switch
  reason: The first choice is the default.
  verdict: same
  r: «d <- mutate(dm, X = AGE + 1)→f <- function(how = c('up', 'down')) switch(match.arg(how), up = 1, down = -1); d <- mutate(dm, X = AGE + f())»

- name: a default through %||%
  reason: It adds the same 1.
  verdict: same
  r: «d <- mutate(dm, X = AGE + 1)→f <- function(k = NULL) k %||% 1; g <- f; d <- mutate(dm, X = AGE + g())»

- name: names by glue and sym
  reason: They are the same columns.
  verdict: same
  r: «d <- mutate(dm, X = AGE + 1)→v <- 'AGE'; n <- 'X'; d <- mutate(dm, '{n}' := !!sym(v) + 1)»

- name: a name that is worked out
  reason: It is the same column.
  verdict: same
  r: «d <- mutate(dm, X = AGE + 1)→n <- tolower('AB'); d <- mutate(dm, !!toupper(sub('ab', 'x', n)) := AGE + 1)»

- name: a variable in lower case beside the column
  reason: It is the constant.
  verdict: same
  r: «d <- mutate(dm, X = AGE + 1)→age <- 1; d <- mutate(dm, X = AGE + age)»

- name: the .env pronoun
  reason: It is the constant, not the column.
  verdict: same
  r: «d <- mutate(dm, X = AGE + 1)→AGE <- 1; d <- mutate(dm, X = AGE + .env$AGE)»

- name: a constant that is unquoted early
  reason: It had the value 1 then.
  verdict: same
  r: «d <- mutate(dm, X = AGE + 1)→k <- 1; e <- exprs(X = AGE + !!k); k <- 2; d <- mutate(dm, !!!e)»

- name: code that is parsed from a text
  reason: It is the same sum.
  verdict: same
  r: «d <- mutate(dm, X = AGE + 1)→d <- mutate(dm, X = eval(parse(text = 'AGE + 1')))»

- name: a loop with next and break
  reason: Only one round sets a column.
  verdict: same
  r: «d <- mutate(dm, X = AGE + 1)→d <- dm; for (v in c('W', 'X', 'Y')) { if (v == 'W') next; d[[v]] <- d$AGE + 1; break }»

- name: a list that is changed
  reason: Its first item is 1 by then.
  verdict: same
  r: «d <- mutate(dm, X = AGE + 1)→s <- list(a = 0); s$b <- 1; s[['a']] <- NULL; d <- mutate(dm, X = AGE + s[[1]])»

- name: a length that is worked out
  reason: It is 1.
  verdict: same
  r: «d <- mutate(dm, X = AGE + 1)→s <- rep(seq(1, 5, by = 2), 2)[-1]; d <- mutate(dm, X = AGE + length(setdiff(s, c(1, 3))))»

- name: a function that assigns outside itself
  reason: The constant is 1 by then.
  verdict: same
  r: «d <- mutate(dm, X = AGE + 1)→k <- 0; f <- function() k <<- 1; f(); d <- mutate(dm, X = AGE + k)»

- name: assign, get, local and tryCatch
  reason: They pass the same values on.
  verdict: same
  r: «d <- mutate(dm, X = AGE + 1)→assign('k', local({ j <- 1; j })); d <- tryCatch(mutate(dm, X = AGE + get('k')), error = stop)»

- name: do.call
  reason: It is the same call.
  verdict: same
  r: «d <- mutate(dm, X = AGE + 1)→d <- do.call(mutate, c(list(dm), exprs(X = AGE + 1)))»

- name: Reduce
  reason: The last round adds 1.
  verdict: same
  r: «d <- mutate(dm, X = AGE + 1)→d <- Reduce(function(a, k) mutate(a, X = AGE + k), 3:1, dm)»

- name: map_dfr over one item
  reason: It makes one frame.
  verdict: same
  r: «d <- mutate(dm, X = AGE + 1)→d <- map_dfr(1, ~ mutate(dm, X = AGE + .x))»

- name: map2 over one pair
  reason: It makes one frame.
  verdict: same
  r: «d <- mutate(dm, X = AGE + 1)→d <- map2(list(dm), list(1), \(a, k) mutate(a, X = AGE + k))[[1]]»

- name: attributes and a check
  reason: They change no value.
  verdict: same
  r: «d <- mutate(dm, X = AGE + 1)→d <- mutate(dm, X = AGE + 1); attr(d$X, 'label') <- 'x'; for (c in names(d)) attr(d[[c]], 'f') <- NULL; check(d); d <- d»

- name: a branch that never runs
  reason: Its condition is FALSE.
  verdict: same
  r: «d <- mutate(dm, X = AGE + 1)→if (FALSE) d <- ae else d <- mutate(dm, X = AGE + 1)»

- name: a name with letters outside ASCII
  reason: It is the constant.
  verdict: same
  r: |
    «d <- mutate(dm, X = AGE + 1)→# größe
    größe <- 1
    d <- mutate(dm, X = AGE + größe)»

- name: the condition of an early return
  reason: Other rows return early.
  verdict: changed
  unchanged: RACE
  r: f <- function(x) { if (x < «1→2») return('a'); 'b' }; d <- mutate(dm, X = f(AGE))

- name: the value of a return
  reason: Some rows get it.
  verdict: changed
  unchanged: RACE
  r: f <- function(x) { if (x < 1) return('«a→c»') else return('b') }; d <- mutate(dm, X = f(AGE))

- name: a condition on the data
  reason: It picks the branch.
  verdict: changed
  unchanged: RACE
  r: d <- mutate(dm, X = 1); if (nrow(ae) > «0→1») d$X <- 2

- name: a constant under an undecided if
  reason: That branch may run.
  verdict: changed
  unchanged: RACE
  r: k <- 1; if (Sys.getenv('A') == 'a') k <- «2→3»; d <- mutate(dm, X = k)

- name: the condition of next
  reason: Another round sets the value.
  verdict: changed
  unchanged: RACE
  r: d <- dm; for (k in 1:2) { if (nrow(ae) «>→<» k) next; d$X <- k }

- name: the body of a loop over rows
  reason: It gives the value.
  verdict: changed
  unchanged: RACE
  r: d <- dm; for (i in seq_len(nrow(d))) d$X[i] <- d$AGE[i] + «1→2»
  unknown: true

- name: the step of a while over the data
  reason: It ends at another value.
  verdict: changed
  unchanged: RACE
  r: d <- dm; k <- 0; while (k < nrow(d)) k <- k + «1→2»; d$X <- k
  unknown: true

- name: an argument of an unknown function of a column
  reason: It may change the result.
  verdict: changed
  unchanged: RACE
  r: d <- mutate(dm, X = mystery(AGE, «1→2»))
  unknown: true

- name: an argument of an unknown function that names the variable
  reason: It may change the value.
  verdict: changed
  unchanged: RACE
  r: d <- mystery(dm, new_var = X, from = AGE, limit = «1→2»)
  unknown: true

- name: an unknown function is given the variable
  reason: It may set it.
  verdict: changed
  unchanged: RACE
  r: d <- mystery(dm, AGE, 1«→, X = 1»)
  unknown: true

- name: an argument of an unknown function that is given the column
  reason: It may change the value.
  verdict: changed
  unchanged: RACE
  r: d <- mutate(dm, X = SEX) %>% impute(X, how = '«a→b»')
  unknown: true

- name: a column of an unknown function's result
  reason: The value has another source.
  verdict: changed
  unchanged: RACE
  r: d <- mystery(raw) %>% mutate(X = «A→B»)
  unknown: true

- name: a value in the second frame of an unknown function
  reason: It may pass through.
  verdict: changed
  unchanged: RACE
  r: d <- mutate(dm, X = «1→2»); d <- mystery(ex, d)
  unknown: true

- name: a value in a frame that is made within the call
  reason: It may pass through.
  verdict: changed
  unchanged: RACE
  r: d <- mystery(dm, mutate(ex, X = «1→2»))
  unknown: true

- name: the value under a test of the names
  reason: That branch may run.
  verdict: changed
  unchanged: RACE
  r: d <- mutate(dm); if (!'AGE' %in% names(d)) d$X <- «1→2»

- name: an argument of the first of two unknown functions
  reason: Either may make the variable.
  verdict: changed
  unchanged: RACE
  r: d <- first_step(dm, «1→2») %>% second_step()
  unknown: true

- name: an argument of an unknown function that is named for the variable
  reason: It may set it.
  verdict: changed
  unchanged: RACE
  r: d <- mutate(dm, X = AGE) %>% derive_var_x(«1→2»)
  unknown: true

- name: a literal table that an unknown function is given
  reason: It may make the variable from it.
  verdict: changed
  unchanged: RACE
  r: d <- mystery(dm, tribble(~A, «1→2»))
  unknown: true

- name: a function that an unknown function is given
  reason: It may make the variable with it.
  verdict: changed
  unchanged: RACE
  r: d <- mystery(dm, function(x) x + «1→2»)
  unknown: true

- defaults: {}

- name: a function of the program with the name of a package's
  reason: The call names the package.
  verdict: same
  r: |
    coalesce <- function(x, y) x + «1→2»
    d <- mutate(d, V = dplyr::coalesce(A, B))

- name: the round after one that next cuts short
  reason: The loop goes on, and that round sets the value.
  verdict: changed
  r: for (k in c(1, «2→3»)) { if (k == 1) next; d$V <- k }
