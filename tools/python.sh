# shellcheck shell=bash
# Sourced by the other scripts.

# Prints a Python that has all these modules. The system's own may have them, and not be first on the PATH.
python_with() {
  local python
  for python in ${PYTHON:+"$PYTHON"} python3 /usr/bin/python3; do
    if "$python" -c 'import importlib.util as u, sys; sys.exit(not all(map(u.find_spec, sys.argv[1:])))' "$@" 2>/dev/null; then
      echo "$python"
      return
    fi
  done
  return 1
}
