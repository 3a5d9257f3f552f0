# Prints about `edges` edges of a shape that is hard for some part of the program.
BEGIN {
  if (shape == "clique") {
    # An even number of nodes is the hard case: a matching leaves none free to settle the others.
    nodes = 2 * int(sqrt(edges / 2))
    for (a = 1; a < nodes; a++) for (b = 0; b < a; b++) print a, b
    exit
  }
  for (made = 0; made < 200; made++) prefix = prefix "p"
  for (i = 1; i <= edges; i++) {
    # The last two shapes are about their labels, on a plain graph of hubs.
    hub = i % (edges / 250); other = edges + int(i / 2.5)
    if (shape == "star") print 0, i
    else if (shape == "path") print i - 1, i
    else if (shape == "grid") print int(i / 2), int(i / 2) + (i % 2 ? 1 : int(sqrt(edges / 2)))
    else if (shape == "random") print int(rand() * edges / 5), int(rand() * edges / 5)
    else if (shape == "matching") print 2 * i, 2 * i + 1
    else if (shape == "prefix") print prefix hub, prefix other
    else printf "%.0f %.0f\n", hub * 65536, other * 65536
  }
}
