# shellcheck shell=bash
# Shared by the other scripts: installs packages and builds. All its output goes to standard error.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)

# need_packages "DEBIAN NAMES" "HOMEBREW NAMES"
need_packages() {
  local missing=() package as_root=()
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "umvc: this is not Debian or Ubuntu, so nothing is installed for you. Needed: $2" >&2
    echo "      (Homebrew's names; on Debian: $1)" >&2
    return
  fi
  for package in $1; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  echo "umvc: installing with apt-get: ${missing[*]}" >&2
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "umvc: there is no sudo here; install those packages as root, then run this again" >&2
      exit 1
    fi
    as_root=(sudo)
  fi
  # Standard input may be the user's data, so nothing here may read it.
  "${as_root[@]}" apt-get update -q >&2 </dev/null || true
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -q -y --no-install-recommends "${missing[@]}" >&2 </dev/null
}

need_build_packages() {
  need_packages \
    "g++ cmake ninja-build libcli11-dev libfmt-dev libspdlog-dev libtbb-dev libxxhash-dev libfast-float-dev
     libsimdjson-dev libutf8proc-dev libcctz-dev tzdata zlib1g-dev libbz2-dev liblzma-dev libzstd-dev
     libarchive-dev libexpat1-dev" \
    "cmake ninja cli11 fmt spdlog tbb xxhash fast_float simdjson utf8proc cctz xz zstd libarchive"
}

need_test_packages() {
  need_build_packages
  need_packages "nlohmann-json3-dev bzip2 xz-utils zstd zip parallel zsh" "nlohmann-json xz zstd parallel bash"
  # The real writers of the formats that are read, and other readers to compare with.
  need_packages "python3-networkx python3-igraph python3-pandas python3-openpyxl python3-phonenumbers python3-gi gir1.2-gmime-3.0" \
    "python pygobject3 gmime, and from pip: networkx igraph pandas openpyxl phonenumbers"
  # Catch2 3 moved to a package of another name.
  if [[ $(apt-cache policy libcatch2-dev 2>/dev/null) == *'Candidate: '[0-9]* ]]; then
    need_packages libcatch2-dev catch2
  else
    need_packages catch2 catch2
  fi
}

# need_python_tools NAME PACKAGE...: a virtual environment build/python/NAME with those packages.
need_python_tools() {
  local folder=$root/build/python/$1
  shift
  [[ $(cat "$folder/.packages" 2>/dev/null) != "$*" ]] || return 0
  need_packages "python3-venv python3-dev" python
  echo "umvc: installing with pip: $*" >&2
  PATH=/usr/bin:$PATH python3 -m venv "$folder"
  "$folder/bin/pip" install --quiet --disable-pip-version-check "$@" >&2 </dev/null
  echo "$*" >"$folder/.packages"
}

# Installs the Python module from the checkout, with the packages that its tests use. $python runs it.
need_module() {
  need_build_packages
  need_python_tools module scikit-build-core nanobind pytest selenium \
    numpy scipy pandas polars duckdb pyarrow networkx igraph xgi
  python=$root/build/python/module/bin/python
  CMAKE_BUILD_PARALLEL_LEVEL=$(usable_cores) "$python" -m pip install --quiet \
    --disable-pip-version-check --no-build-isolation --no-deps "$root" \
    --config-settings "build-dir=$root/build/python/extension" \
    --config-settings "cmake.define.UMVC_WERROR=${UMVC_WERROR:-OFF}" >&2 </dev/null
}

# Prints the cores that this process may use, by its affinity and the CPU quota of its control group
# and those above it. src/base/cores.cpp has the same rule.
# shellcheck disable=SC2120  # the tests pass a folder that stands for /
usable_cores() {
  local system=${1:-} cores controllers group folder quota period
  cores=$(env -u OMP_NUM_THREADS -u OMP_THREAD_LIMIT nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
  while IFS=: read -r _ controllers group; do
    [[ -z $controllers || ,$controllers, == *,cpu,* ]] || continue
    for ((;;)); do
      folder=$system/sys/fs/cgroup/$controllers$group
      read -r quota period < <(cat "$folder"/cpu.{max,cfs_quota_us,cfs_period_us} 2>/dev/null | xargs) || true
      if [[ $quota =~ ^[1-9] && -n $period ]] && ((quota < cores * period)); then
        cores=$(((quota + period - 1) / period))
      fi
      [[ $group == */* ]] || break
      group=${group%/*}
    done
  done < <(cat "$system/proc/self/cgroup" 2>/dev/null)
  echo "$cores"
}

# build PRESET TARGET [CMAKE OPTION...]
build() {
  local preset=$1 target=$2
  shift 2
  mkdir -p "$root/build"
  (
    # Both ends of `scripts/umvc ... | scripts/umvc ...` start at once.
    if command -v flock >/dev/null; then flock 9; fi
    cd "$root" || exit
    if (($# > 0)) || [[ ! -f build/$preset/build.ninja ]]; then cmake --preset "$preset" "$@" || exit; fi
    cmake --build "build/$preset" --target "$target" --parallel "$(usable_cores)"
  ) >&2 </dev/null 9>"$root/build/.lock"
}

# Builds build/release/umvc if a source is newer than the last build.
need_umvc() {
  local stamp=$root/build/release/.built
  if [[ -x $root/build/release/umvc && -f $stamp ]] &&
    [[ -z $(find "$root"/{src,include,cmake,CMakeLists.txt} -newer "$stamp" -print -quit) ]]; then
    return
  fi
  need_build_packages
  echo "umvc: building build/release/umvc" >&2
  build release umvc_cli
  touch "$stamp"
}
