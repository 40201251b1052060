# What ./run and its scripts share. It is sourced, by bash 3.2 or later.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cache=${FRONTLAB_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/frontlab}
cores=${FRONTLAB_JOBS:-$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)}
how_to_get_conda="Miniforge installs conda in your home folder, without root: https://conda-forge.org/download/"

fail() {
    printf '%s\n' "$@" >&2
    exit 1
}

# Prints the conda, mamba or micromamba that is at hand.
find_conda() {
    local program
    for program in "${MAMBA_EXE:-}" micromamba mamba "${CONDA_EXE:-}" conda; do
        [ -z "$program" ] || ! command -v "$program" || return 0
    done
    return 1
}

# Usage: conda_environment FOLDER PACKAGE...   Makes it from conda-forge, or adds the packages that are new to it.
conda_environment() {
    local folder=$1 list=$1/frontlab-packages conda action=create
    shift
    if [ -f "$list" ]; then
        printf '%s\n' "$@" | grep -vxFf "$list" >/dev/null || return 0
        action=install
    fi
    conda=$(find_conda) || fail "This needs conda, mamba or micromamba, and none was found." "$how_to_get_conda"
    echo "Installing from conda-forge into $folder" >&2
    "$conda" "$action" --yes --prefix "$folder" --override-channels --channel conda-forge "$@" >&2
    printf '%s\n' "$@" >>"$list"
}

# Usage: conda_compiler FOLDER NAME...   Prints the first that the environment has. Its Clang may come without cc and c++.
conda_compiler() {
    local folder=$1 name
    shift
    for name in "$@"; do
        [ ! -x "$folder/bin/$name" ] || { echo "$folder/bin/$name" && return; }
    done
    fail "The environment in $folder has none of the compilers $*."
}

# Usage: use_conda GROUP...   Installs these groups of environment.yml, enters the environment, and adds to CMake's
# `options`.
use_conda() {
    local folder=$cache/conda packages=() package
    while read -r package; do
        packages+=("$package")
    done < <(awk -v groups=" $* " '$1 == "#" { wanted = index(groups, " " $2 " ") } wanted && $1 == "-" { print $2 }' \
        "$root/environment.yml")
    [ "$(uname -s)" != Linux ] || packages+=(binutils)
    if [ "$(uname -sm)" = "Linux x86_64" ]; then
        # What is built here then runs on any Linux with glibc 2.28.
        packages+=(sysroot_linux-64=2.28)
        case $(getconf GNU_LIBC_VERSION) in
        *2.1? | *2.2[0-7]) fail "conda-forge's Qt needs glibc 2.28, and this system has $(getconf GNU_LIBC_VERSION)." ;;
        esac
    fi
    CONDA_OVERRIDE_GLIBC=2.28 conda_environment "$folder" "${packages[@]}"
    CC=$(conda_compiler "$folder" cc clang gcc)
    CXX=$(conda_compiler "$folder" c++ clang++ g++)
    export CONDA_PREFIX=$folder PATH=$folder/bin:$PATH CC CXX
    # The system's libraries and a cluster's modules were made by other compilers.
    unset CPATH C_INCLUDE_PATH CPLUS_INCLUDE_PATH LIBRARY_PATH CMAKE_PREFIX_PATH HDF5_ROOT MPI_HOME
    options+=("-DCMAKE_PREFIX_PATH=$folder" "-DCMAKE_IGNORE_PREFIX_PATH=/;/usr;/usr/local;/opt/homebrew"
        -DFRONTLAB_OWN_FONTS=ON -DCMAKE_INSTALL_LIBDIR=lib)
}

project_version() {
    sed -n 's/^project(Frontlab VERSION \([0-9.]*\).*/\1/p' "$root/CMakeLists.txt"
}

# Usage: add_source FOLDER ORIGIN   Gives a package Frontlab's source, and says where that of its libraries is.
add_source() {
    local name
    name=frontlab-$(project_version)-source
    (cd "$root" && tar --owner=0 --group=0 --exclude=__pycache__ --transform "s,^,$name/,S" -czf "$1/$name.tar.gz" \
        .clang-format .clang-tidy .flake8 CMakeLists.txt LICENSE MANIFEST.in README.md environment.yml pyproject.toml \
        run setup.py app cmake core docs resources scripts tests ui)
    cat >"$1/SOURCE.txt" <<END
Frontlab is free software under the GNU GPL, version 3 or later. The complete source of this build is in
$name.tar.gz, beside this file. Its scripts/package holds the scripts that made this package.

$2
END
}

debian_mirror() {
    # shellcheck disable=SC2016
    apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p | grep . ||
        fail "This needs a mirror of Debian, and apt knows none. Run apt-get update."
}

# Runs apt-get on Debian 13's lists, in the cache and without root.
debian_13_apt() {
    local mirror apt
    mkdir -p "$cache/sources/apt/lists/partial"
    cd "$cache/sources"
    mirror=$(debian_mirror)
    printf "%s $mirror trixie main\n" deb deb-src >apt/sources.list
    apt=(apt-get -qq -o "Dir::Etc::SourceList=$PWD/apt/sources.list" -o Dir::Etc::SourceParts=-
        -o "Dir::State::Lists=$PWD/apt/lists" -o "Dir::Cache=$PWD/apt" -o "APT::Sandbox::User=$(id -un)")
    "${apt[@]}" update >&2
    "${apt[@]}" "$@" >&2
}

# Usage: debian_source PACKAGE, or debian_files PACKAGE   Prints the folder of Debian 13's source package, or of
# its binary one. It is fetched once.
debian_source() (
    set -e
    if [ ! -d "$cache/sources/$1" ]; then
        debian_13_apt source --only-source --download-only "$1"
        rm -rf unpacking
        dpkg-source --no-copy --extract "$1"_*.dsc unpacking >/dev/null 2>&1
        mv unpacking "$1"
        rm "$1"_*
    fi
    echo "$cache/sources/$1"
)

debian_files() (
    set -e
    if [ ! -d "$cache/sources/$1" ]; then
        debian_13_apt download "$1/trixie"
        rm -rf unpacking
        dpkg-deb --extract "$1"_*.deb unpacking
        mv unpacking "$1"
        rm "$1"_*
    fi
    echo "$cache/sources/$1"
)
