#pagebreak(weak: true)
