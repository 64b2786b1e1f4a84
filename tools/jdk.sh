# shellcheck shell=bash
# Sourced by the other scripts. Sets JAVA_HOME to a JDK 25 or later, or exits, and knows how to run the jar.

is_new_enough() {
  local line
  [[ -x $1/bin/java && -r $1/release ]] || return 1
  while IFS= read -r line; do
    if [[ $line =~ ^JAVA_VERSION=\"([0-9]+) ]]; then
      ((BASH_REMATCH[1] >= 25))
      return
    fi
  done <"$1/release"
  return 1
}

find_jdk() {
  local home on_path
  is_new_enough "${JAVA_HOME:-}" && return
  on_path=$(readlink -f "$(command -v java)" 2>/dev/null) || true
  for home in "${on_path%/bin/java}" /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/homebrew/opt/openjdk*/libexec/*/Contents/Home \
    /Library/Java/JavaVirtualMachines/*/Contents/Home "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/*; do
    if is_new_enough "$home"; then
      JAVA_HOME=$home
      return
    fi
  done
  echo "shapeseek: it needs JDK 25 or later, and found none; install one, or point JAVA_HOME at it" >&2
  exit 1
}

find_jdk
export JAVA_HOME

# Vector code is hundreds of times slower until the JIT has compiled it, and threads that run it meanwhile take the
# processor from the compiler. This adds options with which the kernels of these packages are compiled after a few
# calls, while their callers wait.
compile_early() {
  local package
  for package in "$@"; do
    options=(-XX:CompileCommand=quiet "-XX:CompileCommand=BackgroundCompilation,org.shapeseek.$package.Vector*::*,false"
      "-XX:CompileCommand=CompileThresholdScaling,org.shapeseek.$package.Vector*::*,0.01" ${options[@]+"${options[@]}"})
  done
}

# Saves the classes that a training run loads, already parsed, beside the jar. That takes a third off every start.
# The JDK's ahead-of-time cache will not do: it cannot be recorded in a run that loads the Vector API.
archive_classes() {
  "$JAVA_HOME/bin/java" -XX:ArchiveClassesAtExit="$1.$$" -XX:TieredStopAtLevel=1 -Dshapeseek.training=true -jar "$1" \
    &>/dev/null </dev/null || true
  mv -f "$1.$$" "$1.classes" 2>/dev/null || touch "$1.classes" 2>/dev/null || true
}

# Replaces the shell with a JVM that runs the jar, with the other arguments.
run_jar() {
  local options terminal=false collector=-XX:+UseParallelGC
  [[ -t 2 ]] && terminal=true
  # In the C locale a JVM cannot read arguments or file names that are not ASCII. It also falls back to that locale if
  # any LANG or LC_ variable names one that is not installed, which makes "locale" print a warning.
  case $(locale charmap 2>&1) in
    '' | *' '* | ANSI_X3.4-1968 | *ASCII) export LC_ALL=C.UTF-8 ;;
  esac
  read -ra options <<<"${SHAPESEEK_JAVA_OPTS:-} ${JAVA_OPTS:-}"
  # A job that ends wants throughput, and a server short pauses. A JVM refuses to start with two collectors, and
  # a file of options may name one.
  case " ${options[*]-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" in
    *Use*GC* | *' @'* | *-XX:VMOptionsFile=* | *-XX:Flags=*) collector= ;;
  esac
  [[ ${2:-} == serve ]] && collector=
  # Indexing runs much code once. With less inlining, the compiler leaves more of the processor to it.
  [[ ${2:-} == index ]] && options=(-XX:MaxInlineLevel=5 -XX:FreqInlineSize=80 -XX:InlineSmallCode=800 ${options[@]+"${options[@]}"})
  # It also fills the heap quickly, and huge pages spare it most page faults.
  [[ ${2:-} == index && $OSTYPE == linux* ]] && options=(-XX:+UseTransparentHugePages "${options[@]}")
  # A command that a resident process runs is little more than the JVM's start. Moving the class archive to a random
  # address takes nearly a third of that.
  case ${2:-} in
    search | anomalies | motifs) options=(-XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0 ${options[@]+"${options[@]}"}) ;;
  esac
  [[ ${2:-} == search ]] && compile_early sweep rank mode.almost mode.correlation mode.parameterized
  # The larger kernels, compiled for one search's path, can be slow for seconds when a server's next search takes another.
  [[ ${2:-} == serve || ${2:-} == demo ]] && compile_early sweep
  exec "$JAVA_HOME/bin/java" -Dshapeseek.terminal=$terminal -Xlog:disable -XX:SharedArchiveFile="$1.classes" ${collector:+"$collector"} \
    ${options[@]+"${options[@]}"} -jar "$@"
}
