# shellcheck shell=bash disable=SC2034
# Installs the Debian packages that each task of ./dev needs, and makes the AArch64 sysroot.

readonly LIBRARIES=(libasmjit-dev libcapstone-dev libcli11-dev libfmt-dev libgc-dev libspdlog-dev
  libpcre2-dev libtomlplusplus-dev nlohmann-json3-dev zlib1g-dev)
readonly BUILD_PACKAGES=(g++ cmake ninja-build graphviz "${LIBRARIES[@]}")
readonly TEST_LIBRARIES=(libgtest-dev libgmock-dev)
readonly TEST_PACKAGES=("${TEST_LIBRARIES[@]}" python3 dpkg-dev file)
# Versions of clang's tools disagree, and Debian 12 and 13 both have this one.
readonly CLANG_FORMAT=clang-format-19 CLANG_TIDY=clang-tidy-19
readonly LINT_PACKAGES=("$CLANG_FORMAT" "$CLANG_TIDY" mypy shellcheck)
readonly CROSS_PACKAGES=(g++-aarch64-linux-gnu qemu-user)
readonly FUZZ_PACKAGES=(clang libclang-rt-dev)
# What the development packages link to. Their names hold a version, so dpkg is asked for them.
readonly RUNTIME_LIBRARY_PATTERN='(libcapstone|libfmt|libgc|libspdlog)[0-9.]+|zlib1g'

as_root() {
  if ((EUID == 0)); then
    "$@"
  elif command -v sudo >/dev/null; then
    sudo "$@"
  else
    fail "this needs root, and there is no sudo: $*"
  fi
}

# Installs those of the packages that are missing, and a JDK if there is none.
install_packages() {
  if ! command -v dpkg-query >/dev/null; then
    say "this is not Debian, so nothing is installed; the task needs the like of: $*"
    return
  fi
  local installed missing=() package
  installed=$(dpkg-query --show --showformat='${db:Status-Status} ${Package}\n')
  for package in "$@"; do
    grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
  done
  command -v javac >/dev/null || missing+=(default-jdk-headless)
  ((${#missing[@]} > 0)) || return 0

  say "installing ${missing[*]}"
  as_root apt-get -qq update >&2
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get -qq install --no-install-recommends "${missing[@]}" </dev/null >&2
}

# Unpacks the arm64 libraries into FOLDER/root. apt keeps its state in FOLDER, so this needs no
# root and leaves the host as it was.
make_sysroot() {
  local folder=$1 archive link
  local packages=("${LIBRARIES[@]}" "${TEST_LIBRARIES[@]}")
  mapfile -t -O "${#packages[@]}" packages < <(
    dpkg-query --show --showformat='${Depends}\n' "${LIBRARIES[@]}" |
      grep -owE "$RUNTIME_LIBRARY_PATTERN" | sort -u
  )
  [[ -f $folder/packages && $(<"$folder/packages") == "${packages[*]}" ]] && return

  say "unpacking Debian's arm64 libraries into $folder"
  rm -rf "$folder/apt" "$folder/root"
  mkdir -p "$folder"/apt/{lists/partial,cache,archives} "$folder/root"
  : >"$folder/apt/status"
  local apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures::=arm64
    -o "Dir::State::Lists=$folder/apt/lists" -o "Dir::State::Status=$folder/apt/status"
    -o "Dir::Cache=$folder/apt/cache" -o Acquire::Languages=none -o "APT::Sandbox::User=$(id -un)")
  "${apt[@]}" update >&2
  (cd "$folder/apt/archives" && "${apt[@]}" download "${packages[@]}" >&2)
  for archive in "$folder"/apt/archives/*.deb; do dpkg --extract "$archive" "$folder/root"; done
  # An absolute link would lead out of the sysroot.
  while IFS= read -r -d '' link; do
    ln -sfr "$folder/root$(readlink "$link")" "$link"
  done < <(find "$folder/root" -type l -lname '/*' -print0)
  rm -rf "$folder/apt"
  echo "${packages[*]}" >"$folder/packages"
}
