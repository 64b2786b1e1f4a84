# shellcheck shell=bash
# Sourced by the other scripts. Sets JAVA_HOME to a JDK 25 or later, or exits.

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
