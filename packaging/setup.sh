# shellcheck shell=bash
# What the project's scripts share: installing what the machine lacks, finding the cache, and building the jar.
# The caller sets $home to the folder that holds ./grade.
: "${home:?}"

# In the C locale a JVM cannot open a file whose name is not ASCII.
export LC_ALL=C.UTF-8
unset CDPATH

# Each need is "Debian package:a command or file that it brings".
# shellcheck disable=SC2034 # The callers use them.
{
  build_needs=(make:make gcc:gcc binutils:ld libc6-dev:/usr/include/stdio.h perl:perl util-linux:prlimit)
  sandbox_need=bubblewrap:bwrap
  qemu_need=qemu-system-x86:qemu-system-i386
}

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

# Sets $missing to the packages of those needs that are not met.
find_missing() {
  local entry sign
  missing=()
  for entry in "$@"; do
    sign=${entry#*:}
    [[ $sign == /* && -e $sign ]] || command -v -- "$sign" >/dev/null || missing+=("${entry%%:*}")
  done
}

# Meets the needs given.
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

digest() {
  local sum
  sum=$(sha256sum)
  printf '%s\n' "${sum:0:20}"
}

# Runs a step that fills the cache, while any other run waits. The step must first see whether it is still needed.
one_at_a_time() {
  require util-linux:flock
  mkdir -p -- "$cache/java"
  {
    flock --nonblock 9 || { say "waiting for another run to finish setting up" && flock 9; }
    "$@" 9>&-
  } 9>"$cache/java.lock"
}

# Lists what the jar is made from, in the checkout $1.
jar_sources() {
  (cd -- "$1" && find pom.xml .mvn ./*/pom.xml ./*/src/main -type f -print0 | sort -z)
}

# Sets $jar to the cache's name for the jar of the checkout $1.
name_jar() {
  jar=$cache/java/$(jar_sources "$1" | (cd -- "$1" && xargs -0 sha256sum) | digest).jar
}

# Builds in a copy, because the checkout may be read-only, or in use by ./check.
build_jar() {
  [[ ! -e $jar ]] || return 0
  require default-jdk-headless:javac maven:mvn
  say "building the grader (once for each version of its sources)"
  local work options=(--batch-mode --quiet -Dstyle.color=never -Dmaven.test.skip=true)
  # Maven keeps its downloads in the account's own home, whatever $HOME says.
  (unset HOME && [[ -w ~ ]]) || options+=(-Dmaven.repo.local="$cache/maven")
  rm -rf -- "$cache"/java/work.*
  find "$cache/java" -type f -atime +14 -mtime +14 -delete
  work=$(mktemp -d -- "$cache/java/work.XXXXXX")
  jar_sources "$home" | tar -C "$home" --null -T - -cf - | tar -C "$work" --no-same-owner -xf -
  # The sources may have changed while we waited.
  name_jar "$work"
  if ! (cd -- "$work" && mvn "${options[@]}" package) </dev/null >"$work/log" 2>&1; then
    tail -n 30 -- "$work/log" >&2
    fail "Maven could not build the grader; its whole output is in $work/log"
  fi
  mv -- "$work/grader/target/grade.jar" "$jar"
  rm -rf -- "$work"
}

# Sets $jar: a release's own, or else the one built from these very sources.
find_jar() {
  jar=$home/lib/grade.jar
  [[ ! -e $jar ]] || return 0
  name_jar "$home"
  [[ -e $jar ]] || one_at_a_time build_jar
}
