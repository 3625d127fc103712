id: exec
title: Exec
probes:
  - {id: exec.all, points: 8, asks: Everything works., hint: Try again., program: all}
