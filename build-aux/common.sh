# shellcheck shell=bash
# Sourced by the scripts beside it.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# install_packages GROUP...: installs what is missing from those groups of packages.txt.
install_packages() {
  local package missing=() as_root=()
  if ! command -v apt-get >/dev/null; then
    echo "This is not Debian: install the equivalents of build-aux/packages.txt yourself." >&2
    return
  fi
  for package in $(list_packages "$@"); do
    dpkg-query --show --showformat '${db:Status-Status}\n' "$package" 2>/dev/null |
      grep -qx installed || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "Installing ${missing[*]}"
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "There is no sudo here. As root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  # One unreachable third-party source must not stop the installation.
  "${as_root[@]}" apt-get update || true
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install --yes --no-install-recommends "${missing[@]}"
}

list_packages() {
  awk -v wanted=" $* " '
    /^\[/ { keep = index(wanted, " " substr($0, 2, length($0) - 2) " "); next }
    keep && /^[a-z0-9]/' "$root/build-aux/packages.txt"
}

# configure FOLDER OPTION...: sets a build folder up, or changes the options of one that exists.
configure() {
  if [[ ! -e $1/build.ninja ]]; then
    meson setup "$1" "$root" "${@:2}"
  elif (($# > 1)); then
    meson configure "$@"
  fi
}

# list_files PATTERN: the project's own files of that name, from the root. Needs no git.
list_files() {
  (cd "$root" && find build-aux data flatpak po resources src tests ui -type f -name "$1" |
    LC_ALL=C sort)
}

# check NAME COMMAND...: runs a step, and adds its result to the ledger of build-aux/test, if any.
check() {
  local name=$1 result=passed
  shift
  echo "== $name"
  "$@" || result=failed
  printf '%s\t%s\n' "$result" "$name" >>"${TRIFUSE_LEDGER:-/dev/null}"
  [[ $result == passed ]] && return
  echo "FAILED: $name" >&2
  return 1
}
