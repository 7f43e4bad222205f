# Run each program of programs.json and its edits, and write which columns each edit changes to changes.json.
# A column has changed if it is gone, or if its value differs on a row that both versions have.

run <- function(text, keys) tryCatch({
  env <- new.env()
  capture.output(suppressWarnings(suppressMessages(eval(parse(text = text), env))))
  out <- as.data.frame(env$adxx)
  key <- do.call(paste, c(list(rep("", nrow(out))), out[intersect(keys, names(out))]))
  rownames(out) <- paste(key, ave(seq_along(key), key, FUN = seq_along))
  out
}, error = function(error) conditionMessage(error))

changed <- function(old, new) {
  rows <- intersect(rownames(old), rownames(new))
  values <- function(frame, name) as.character(frame[rows, name])
  Filter(function(name) !name %in% names(new) || !identical(values(old, name), values(new, name)), names(old))
}

results <- lapply(jsonlite::read_json("programs.json"), function(program) {
  keys <- unlist(program$keys)
  old <- run(program$text, keys)
  if (is.character(old)) stop(program$text, "\n", old)
  edits <- lapply(program$edits, function(text) if (is.data.frame(new <- run(text, keys))) I(changed(old, new)))
  list(columns = names(old), edits = edits)
})
jsonlite::write_json(results, "changes.json", null = "null")
