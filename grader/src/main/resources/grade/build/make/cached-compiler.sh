# shellcheck shell=sh disable=SC2086,SC2154 # ObjectCache.java sets the variables, and lists of files must split.
# Runs gcc, unless an earlier build made the same call on files with the same content: then it copies what that made.
# An entry is five files named after the output: .call, .list and .sums (of all that gcc read), .said and .made.
# A call with an option that may read or write other files is never kept.
set -f

source='' output='' lists='' previous=''
for word; do
  case $previous in
    -o) output=$word ;;
    -I | -D | -U | -include | -idirafter) ;;
    *)
      case $word in
        -Wa,-divide | -Wa,-mx86-used-note=no) ;;
        -W?,* | -fsyntax-only | -f*dump* | -f*profile* | -fplugin* | -f*-usage | -f*-info* | -f*coverage | -flto* | -gsplit*)
          exec "$gcc" "$@"
          ;;
        -MD | -MMD) lists=yes ;;
        -[cowIDUWfmOg] | -[IDUWfmOg]?* | -MP | -std=* | -static | -nostdinc | -nostdlib | -no-pie | -pipe) ;;
        -include | -idirafter) ;;
        [!-@]*.[cS])
          [ -z "$source" ] || exec "$gcc" "$@"
          source=$word
          ;;
        *) exec "$gcc" "$@" ;;
      esac
      ;;
  esac
  previous=$word
done
# gcc's own choice of name, which only -c makes an object file.
case $output:" $* " in
  :*" -c "*) output=${source##*/} output=${output%.?}.o ;;
esac
case $output in
  '' | /* | -* | *..* | *[!A-Za-z0-9_./+-]*) exec "$gcc" "$@" ;;
esac
case $lists$output in
  yes*.o) ;;
  yes*) exec "$gcc" "$@" ;;
esac
# shellcheck disable=SC3013 # Every sh on Linux has -ef.
if [ -z "$source" ] || ! [ . -ef "$tree" ]; then
  exec "$gcc" "$@"
fi

entry=../cache/$output
call=$(printf '<%s>' "$@")

if [ -f "$entry.call" ] && IFS= read -r earlier <"$entry.call" && [ "$earlier" = "$call" ] &&
  sha256sum --check --status "$entry.sums" 2>/dev/null; then
  [ ! -s "$entry.said" ] || cat "$entry.said" >&2
  [ -z "$lists" ] || cp "$entry.list" "${output%.o}.d"
  exec cp "$entry.made" "$output"
fi

mkdir -p "${entry%/*}"
rm -f "$entry.call"
"$gcc" "$@" -MD -MF "$entry.list" 2>"$entry.said"
status=$?
[ ! -s "$entry.said" ] || cat "$entry.said" >&2
[ "$status" = 0 ] || exit "$status"
[ -z "$lists" ] || cp "$entry.list" "${output%.o}.d"

own='' all=''
# shellcheck disable=SC2013 # The list is words. One with an escape in it names no file, and the entry is not kept.
for word in $(cat "$entry.list"); do
  case $word in
    *: | \\) ;;
    /*) all="$all $word" ;;
    *) all="$all $word" own="$own $word" ;;
  esac
done
# The list lacks what the assembler reads, and files that were only looked for.
if ! grep -qE 'incbin|\.include|__has_include' -- $own </dev/null && sha256sum -- $all >"$entry.sums" 2>/dev/null </dev/null &&
  cp "$output" "$entry.made"; then
  printf '%s\n' "$call" >"$entry.call"
fi
exit 0
