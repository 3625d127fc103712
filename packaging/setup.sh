# shellcheck shell=bash
# What ./grade and ./check share: finding the cache, and installing what the machine lacks.

# Each entry is "Debian package:a command or file that shows it is there".
GRADING_NEEDS=(make:make gcc:gcc binutils:ld libc6-dev:/usr/include/stdio.h perl:perl
  bubblewrap:bwrap util-linux:flock)

say() {
  printf 'grade: %s\n' "$*" >&2
}

# Set-up that fails is the grader's failure, whose exit status is 3.
fail() {
  say "$@"
  exit 3
}

# Sets $cache to a folder that only this user writes.
find_cache() {
  cache=${XDG_CACHE_HOME:-${HOME:-/nonexistent}/.cache}/grade
  [[ $cache == /* ]] || cache=$PWD/$cache
  if { [[ -d $cache ]] || mkdir -p -- "$cache" 2>/dev/null; } && [[ -w $cache && -O $cache ]]; then
    return
  fi
  cache=${TMPDIR:-/tmp}/grade-cache-$EUID
  mkdir -m 700 -- "$cache" 2>/dev/null || true
  [[ -d $cache && -O $cache && ! -L $cache ]] || fail "there is no folder to keep a cache in; set XDG_CACHE_HOME"
}

# Sets $missing to the packages, among the entries given, that are not there.
find_missing() {
  local entry sign
  missing=()
  for entry in "$@"; do
    sign=${entry#*:}
    [[ $sign == /* && -e $sign ]] || command -v -- "$sign" >/dev/null || missing+=("${entry%%:*}")
  done
}

# Installs those of the entries given that are not there.
require() {
  find_missing "$@"
  ((${#missing[@]})) || return 0
  command -v apt-get >/dev/null ||
    fail "install these, or what your system has in their place, and run again: ${missing[*]}"
  local by_hand="as root, run: apt-get update && apt-get install ${missing[*]}"
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
  if ((EUID != 0)); then
    command -v sudo >/dev/null || fail "packages are missing; $by_hand"
    apt=(sudo "${apt[@]}")
  fi
  say "installing with apt: ${missing[*]}"
  # One stale source fails the update, but need not stop the installation.
  "${apt[@]}" update </dev/null >&2 || true
  "${apt[@]}" install -y --no-install-recommends "${missing[@]}" </dev/null >&2 ||
    fail "apt could not install them; $by_hand"
  find_missing "$@"
  ((${#missing[@]} == 0)) || fail "apt ran, but these still cannot be found on PATH: ${missing[*]}"
}
