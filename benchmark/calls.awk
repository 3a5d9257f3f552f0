# A carrier's log of `calls` calls, from an edge list: each call is a random edge in a random direction.
# With quote="\"", every field is quoted.
function number(id) { return sprintf("+447%09d", (id * 7919 + 12345) % 1000000000) }
function row(a, b, c, d, e, f, g) { print quote a between b between c between d between e between f between g quote }
{ one[NR] = number($1); other[NR] = number($2) }
END {
  srand(1)
  between = quote "," quote
  row("record_id", "start_time", "caller", "callee", "duration", "type", "cell")
  for (call = 1; call <= calls; call++) {
    edge = call <= NR ? 1 + (call * 7907) % NR : 1 + int(rand() * NR)
    second = int(call / (calls + 1) * 12 * 28 * 86400)
    day = int(second / 86400)
    time = sprintf("2024-%02d-%02d %02d:%02d:%02d", 1 + day / 28, 1 + day % 28, second / 3600 % 24, second / 60 % 60, second % 60)
    is_turned = rand() < 0.5
    row(call, time, is_turned ? other[edge] : one[edge], is_turned ? one[edge] : other[edge],
        int(rand() * 900), rand() < 0.6 ? "voice" : "sms", sprintf("C%05d", rand() * 20000))
  }
}
