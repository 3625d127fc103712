# shellcheck shell=sh disable=SC2086,SC2154 # CompilerWrapper.java sets the variables, and lists of flags must split.
# Stands in gcc's place, so it reaches every call, however the Makefile spells its flags. When a C file does not compile,
# it tries the ways in which older and newer compilers would read it, and writes down the flags that cured it.

source='' writes='' processor=''
for word; do
  case $word in
    *.c) source=${word#"$PWD"/} ;;
    -c | -o*) writes=yes ;;
    -m32) processor=-march=i686 ;;
  esac
done
# Debian's default. Upstream gcc's uses SSE, which xv6 never switches on. It comes first, so the Makefile's own choice wins.
set -- $processor "$@"
if [ -z "$source" ] || [ -z "$writes" ]; then
  exec "$gcc" "$@" $flags
fi

# Keeps the compiler's messages in $said.
compile() {
  { said=$("$gcc" "$@" $flags 2>&1 >&3); } 3>&1
}

errors() {
  printf '%s\n' "$1" | grep -c 'error: '
}

finish() {
  [ -z "$2" ] || printf '%s\n' "$2" >&2
  exit "$1"
}

compile "$@" && finish 0 "$said"
status=$? complaint=$said

for dialect in '' "$older_c" "$c23"; do
  # The most lenient reading shows quickly whether this dialect can do.
  if compile "$@" $dialect $libc -fpermissive -w -fsyntax-only; then
    for headers in '' "$libc"; do
      for leniency in '' -w '-fpermissive -w'; do
        cure="$dialect $headers $leniency"
        if [ "$dialect$headers$leniency" ] && compile "$@" $cure; then
          printf '%s\t%s\n' "$source" "$cure" >>"$cures"
          finish 0 "$said"
        fi
      done
    done
  elif [ "$(errors "$said")" -lt "$(errors "$complaint")" ]; then
    # The student's own compiler would have told only of these.
    complaint=$said
  fi
done
finish "$status" "$complaint"
