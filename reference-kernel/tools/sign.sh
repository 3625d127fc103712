#!/bin/sh
# Turns a file of boot code into a boot sector: 510 bytes, then the signature 55 AA.
set -eu

sector=$1
size=$(($(wc -c < "$sector")))
if [ "$size" -gt 510 ]; then
    echo "$sector: $size bytes of code, but a boot sector holds 510" >&2
    exit 1
fi
head -c $((510 - size)) /dev/zero >> "$sector"
printf '\125\252' >> "$sector"
