# shellcheck shell=bash
# Sourced by the other scripts, after they set $root and source jdk.sh.

# Runs Maven on the project. The first options silence warnings that Maven's own libraries cause on a new JDK, and the
# last leaves the processor to the compiler and the tests.
maven() {
  if ! command -v mvn >/dev/null; then
    echo "shapeseek: building it needs Maven 3.8 or later; install it, and put mvn on the PATH" >&2
    exit 1
  fi
  MAVEN_OPTS="--sun-misc-unsafe-memory-access=allow --enable-native-access=ALL-UNNAMED -XX:TieredStopAtLevel=1 ${MAVEN_OPTS:-}" \
    mvn --batch-mode --no-transfer-progress --file "${root:?}/pom.xml" "$@"
}

# Succeeds if the file is missing, or older than anything under the other paths.
is_stale() {
  [[ ! -f $1 || -n $(find "${@:2}" -name node_modules -prune -o -newer "$1" -print -quit) ]]
}

# Runs Maven quietly, and shows its output only if it fails.
build() {
  local log
  echo "shapeseek: building (a first build also downloads the libraries)" >&2
  if ! log=$(maven --quiet "$@" 2>&1 </dev/null); then
    printf '%s\nshapeseek: the build failed\n' "$log" >&2
    exit 1
  fi
}
