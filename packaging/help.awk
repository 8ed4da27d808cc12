# Reads each verb's --help, after a line "@verb NAME", for the END rule of man.awk, bash.awk or zsh.awk.
#
#   verb[v]                                  for v from 0, the calculator, to `verbs`
#   usage[v], prose[v], examples[v]          lines of text
#   operands[v], meaning[operand]            the words that may come first: verbs, families or functions
#   names[v, o], value[v, o], about[v, o]    for o from 1 to options[v]; common[v, o] if every verb has it

function add_option(spellings, takes, text) {
  if ((v, spellings) in known) return
  o = ++options[v]
  names[v, o] = spellings
  value[v, o] = takes
  about[v, o] = text
  n = split(spellings, each, ",")
  while (n > 0) known[v, each[n--]] = 1
}

function common_options(line,    count, items, i, words, text) {
  count = split(line, items, /, */)
  for (i = 1; i <= count; i++) {
    text = match(items[i], /\(.*\)/) ? substr(items[i], RSTART + 1, RLENGTH - 2) : ""
    sub(/ *\(.*/, "", items[i])
    if (split(items[i], words, " ") == 0 || (v, words[1]) in known) continue
    add_option(words[1], words[2], text)
    common[v, o] = 1
  }
}

# The values of an option whose help is "a, b or c".
function choices(text) {
  if (text !~ /^[a-z]+(, [a-z]+)* or [a-z]+$/) return ""
  gsub(/,| or/, "", text)
  return text
}

/^@verb/ { v = verbs = seen++; verb[v] = $2; section = ""; next }
/^$/ { if (section != "Options:") section = ""; next }
/^(Verbs|Families|Options|Examples):$/ { section = $0; next }
/^Usage: / || (section == "Usage:" && /^ +pingala /) {
  section = "Usage:"
  sub(/^(Usage:)? +/, "")
  usage[v] = usage[v] $0 "\n"
  if ($3 ~ /^[a-z0-9]+(\|[a-z0-9]+)+$/) { operands[v] = $3; gsub(/\|/, " ", operands[v]) }
  next
}
/^ *Everywhere:/ { section = "Everywhere:"; sub(/^ *Everywhere:/, "") }
section == "Everywhere:" { common_options($0); next }
section == "Examples:" { examples[v] = examples[v] substr($0, 3) "\n"; next }
section == "Verbs:" || section == "Families:" {
  operands[v] = operands[v] (operands[v] == "" ? "" : " ") $1
  word = $1
  sub(/^ *[^ ]+ +/, "")
  meaning[word] = $0
  next
}
section == "Options:" && /^  -/ {
  spellings = $1
  sub(/^ *[^ ]+/, "")
  takes = /^ [A-Z]/ ? $1 : ""
  $0 = substr($0, takes == "" ? 1 : length(takes) + 2)
  sub(/^ +/, "")
  add_option(spellings, takes, $0)
  next
}
section == "Options:" && /^   / { sub(/^ +/, ""); about[v, o] = about[v, o] (about[v, o] == "" ? "" : " ") $0; next }
{ prose[v] = prose[v] $0 "\n" }
