# yaml-language-server: $schema=rubric.schema.json
# docs/rubric.md explains every key, among them gates, deadlines and the defence.
title: A first system call and a first program

# The tree that students are given: course (kernel/ and user/), or flat (MIT's xv6-public).
xv6: {layout: course}

calls:
  - {name: sum, arguments: [number, number]}

items:
  - id: sum
    title: The sum system call
    probes:
      - id: sum.adds
        points: 3
        asks: sum(a, b) returns a + b.
        hint: Give the call a number, an entry in the kernel's table and a stub in usys.S.
        program: sum_adds
  - id: greet
    title: The program greet
    probes:
      - id: greet.answers
        points: 2
        asks: greet reads a name, and prints "Hello," and the name.
        hint: Read one line from descriptor 0. List the program under UPROGS in the Makefile.
        console:
          - run: greet
          - type: Ada
            expect: ["Hello, Ada"]
