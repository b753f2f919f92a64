# Answer `edapac validate` with base R: a case on each line in, an answer on each line out.
#
#   Rscript base_r.R [ITER]      ITER is the `iter` of line(); R's default is 1.

iterations <- as.integer(c(commandArgs(trailingOnly = TRUE), 1)[1])

# JSON ------------------------------------------------------------------------------------------

# An object becomes a list, an array a vector, an array of arrays a matrix, and null NA.
from_json <- function(line) {
  pattern <- '"(\\\\.|[^"\\\\])*"|[][{}]|[^][{}",:[:space:]]+'
  tokens <- regmatches(line, gregexpr(pattern, line, perl = TRUE))[[1]]
  at <- 0
  items_until <- function(closer) {
    items <- list()
    while (tokens[at + 1] != closer) items[[length(items) + 1]] <- value()
    at <<- at + 1
    items
  }
  value <- function() {
    token <- tokens[at <<- at + 1]
    switch(substr(token, 1, 1),
      "{" = {
        items <- items_until("}")
        setNames(items[c(FALSE, TRUE)], unlist(items[c(TRUE, FALSE)]))
      },
      "[" = {
        nested <- tokens[at + 1] == "["
        items <- items_until("]")
        if (nested) do.call(rbind, items) else c(numeric(0), unlist(items))
      },
      '"' = substr(token, 2, nchar(token) - 1),
      t = TRUE, f = FALSE, n = NA,
      as.numeric(token)
    )
  }
  value()
}

# The validator takes a bare value for a list of one, and understands NA, NaN and Inf.
to_json <- function(x) {
  joined <- function(parts) paste(parts, collapse = ",")
  if (is.list(x)) return(sprintf("{%s}", joined(sprintf('"%s":%s', names(x), sapply(x, to_json)))))
  if (is.matrix(x)) return(sprintf("[%s]", joined(apply(x, 1, to_json))))
  parts <- if (is.character(x)) encodeString(x, quote = '"') else sprintf("%.17g", as.numeric(x))
  if (length(x) == 1) parts else sprintf("[%s]", joined(parts))
}

# The methods. Each returns the fields that R has, or list() for a case that R cannot do. --------

# What stem() prints, less any empty lines at the ends.
read_stem <- function(y, scale) {
  printed <- capture.output(stem(y, scale = scale, width = 10000))
  heading <- grep("decimal point", printed, value = TRUE)
  shift <- if (grepl("digit", heading)) as.numeric(gsub("\\D", "", heading)) else 0
  rows <- grep("^ *-?[0-9]+ \\|", printed, value = TRUE)
  stems <- trimws(sub("\\|.*", "", rows))
  leaves <- trimws(sub(".*\\|", "", rows))
  folded <- max(0, diff(as.numeric(stems))) == 2
  used <- range(which(leaves != ""))
  list(
    unit = 10^(if (grepl("left", heading)) -shift - 1 else shift - 1),
    lines_per_stem = if (folded) 0.5 else max(table(stems)),
    stems = stems[used[1]:used[2]], leaves = leaves[used[1]:used[2]],
    low = numeric(0), high = numeric(0)
  )
}

methods <- list(
  stem_and_leaf = function(y, unit, lines_per_stem, trim) {
    if (is.na(unit)) return(read_stem(y, 1)[c("unit", "lines_per_stem")])
    # stem() cannot be told a unit, so look for a `scale` that leads to it.
    for (scale in diff(range(y)) / unit / c(15, 35, 75)) {
      shown <- read_stem(y, scale)
      if (abs(shown$unit / unit - 1) < 1e-9 && shown$lines_per_stem == lines_per_stem) return(shown)
    }
    list()
  },

  letter_values = function(y) {
    five <- fivenum(y)
    list(median = five[3], hinges = five[c(2, 4)], extremes = five[c(1, 5)])
  },

  boxplot = function(y) {
    box <- boxplot.stats(y)
    list(
      median = box$stats[3], hinges = box$stats[c(2, 4)], adjacent = box$stats[c(1, 5)],
      notch = box$conf, outside = sort(box$out), far_outside = sort(boxplot.stats(y, 3)$out)
    )
  },

  resistant_line = function(x, y, ...) {
    fit <- line(x, y, iter = iterations)
    list(intercept = coef(fit)[1], slope = coef(fit)[2], residuals = residuals(fit))
  },

  smooth = function(y, smoother) {
    smoothed <- switch(smoother,
      "3" = smooth(y, "3", endrule = "copy"),
      "3,twice" = smooth(y, "3", endrule = "copy", twiceit = TRUE),
      "3R" = smooth(y, "3R", endrule = "copy"),
      "3RE" = smooth(y, "3R"),
      "3RS" = smooth(y, "3RS3R", endrule = "copy"),
      "3RSS" = smooth(y, "3RSS", endrule = "copy"),
      "5" = , "7" = runmed(y, as.integer(smoother))
    )
    if (is.null(smoothed)) list() else list(smooth = as.numeric(smoothed))
  },

  median_polish = function(table, half_steps, start) {
    if (half_steps %% 2 == 1) return(list())
    turn <- if (start == "rows") identity else t
    fit <- suppressWarnings(
      medpolish(turn(table), eps = 0, maxiter = half_steps / 2, trace.iter = FALSE, na.rm = TRUE)
    )
    effects <- if (start == "rows") list(fit$row, fit$col) else list(fit$col, fit$row)
    list(
      common = fit$overall, row_effects = effects[[1]], column_effects = effects[[2]],
      residuals = turn(fit$residuals)
    )
  }
)

for (request in readLines("stdin")) {
  case <- from_json(request)
  method <- methods[[case$method]]
  answer <- if (is.null(method)) list() else tryCatch(
    do.call(method, case$input),
    error = function(problem) list(error = conditionMessage(problem))
  )
  cat(to_json(c(list(id = case$id), answer)), "\n", sep = "")
  flush(stdout())
}
