# shellcheck shell=bash
# Sourced by the other scripts: finds the system tools that a job needs, and installs the missing ones.

say() { printf '%s\n' "$*" >&2; }

has() { command -v "$1" >/dev/null 2>&1; }

has_libclang() {
    local folder
    for folder in "${LIBCLANG_PATH:-/nonexistent}" /usr/lib /usr/lib64 /usr/lib/*-linux-* /usr/lib/llvm*/lib \
        /usr/lib64/llvm*/lib* /usr/local/lib /opt/homebrew/opt/llvm/lib /Library/Developer/CommandLineTools/usr/lib \
        /Applications/Xcode.app/Contents/Developer/Toolchains/XcodeDefault.xctoolchain/usr/lib; do
        case $folder in *libclang*) [ -f "$folder" ] && return 0 ;; esac
        # libclang-cpp is another library, and does not serve.
        compgen -G "$folder/libclang.*" >/dev/null && return 0
        compgen -G "$folder/libclang-[0-9]*.so*" >/dev/null && return 0
    done
    return 1
}

has_mathcomp() {
    local found
    found=$(coqtop -quiet 2>&1 <<<'From mathcomp Require all_algebra all_fingroup ring zify ssrZ.') || return 1
    [[ $found != *Error* ]]
}

present() {
    case $1 in
        libclang) has_libclang ;;
        mathcomp) has_mathcomp ;;
        lemon) echo '#include <lemon/config.h>' | c++ -E -x c++ - >/dev/null 2>&1 ;;
        venv) python3 -c 'import ensurepip, venv' 2>/dev/null ;;
        *) has "$1" ;;
    esac
}

# package MANAGER TOOL: the packages that provide TOOL.
package() {
    case $1:$2 in
        apt-get:libclang) echo libclang-dev ;;
        dnf:libclang | zypper:libclang) echo clang-devel ;;
        apk:libclang) echo clang-dev ;;
        pacman:libclang) echo clang ;;
        brew:libclang) echo llvm ;;
        apt-get:glpsol | dnf:glpsol) echo glpk-utils ;;
        *:glpsol) echo glpk ;;
        apt-get:lemon) echo liblemon-dev ;;
        dnf:lemon) echo coin-or-lemon-devel ;;
        *:lemon) echo coin-or-lemon ;;
        *:coqc) echo coq ;;
        apt-get:mathcomp) echo libcoq-mathcomp-{ssreflect,fingroup,algebra,algebra-tactics,zify} ;;
        apt-get:venv) echo python3-venv ;;
        *:venv) echo python3 ;;
        apt-get:c++ | apk:c++) echo g++ ;;
        dnf:c++ | zypper:c++) echo gcc-c++ ;;
        *:c++) echo gcc ;;
        *) echo "$2" ;;
    esac
}

# need TOOL...: returns once every tool is present, and otherwise exits with the command to run.
need() {
    local tool manager missing=() packages=() as_root=()
    for tool in "$@"; do present "$tool" || missing+=("$tool"); done
    [ ${#missing[@]} -eq 0 ] && return 0

    for manager in apt-get dnf zypper pacman apk brew none; do has "$manager" && break; done
    read -ra packages < <(for tool in "${missing[@]}"; do package "$manager" "$tool"; done | xargs)
    say "Missing: ${missing[*]}."
    if [ "$manager" = apt-get ]; then
        [ "$(id -u)" -eq 0 ] || as_root=(sudo)
        say "Installing through apt: ${packages[*]}"
        # One broken source fails the update, though the packages may well be in another.
        "${as_root[@]}" apt-get update -qq >&2 || true
        "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -qq --no-install-recommends "${packages[@]}" >&2 </dev/null && return 0
    fi
    if [ "$manager" != apt-get ] && [[ ${missing[*]} == *mathcomp* ]]; then
        say "Run this, then try again: opam install coq.8.16.1 coq-mathcomp-algebra.1.15.0 coq-mathcomp-algebra-tactics.1.0.0"
        exit 2
    fi
    case $manager in
        pacman) say "Run this, then try again: sudo pacman -S ${packages[*]}" ;;
        apk) say "Run this, then try again: sudo apk add ${packages[*]}" ;;
        brew) say "Run this, then try again: brew install ${packages[*]}" ;;
        none) say "Install them with your system's package manager, then try again." ;;
        *) say "Run this, then try again: sudo $manager install ${packages[*]}" ;;
    esac
    exit 2
}

# A missing libclang would otherwise show only after HiGHS has compiled for minutes.
need_to_build() {
    has cargo || { say "Missing: cargo. Install Rust with rustup, then try again."; exit 2; }
    need c++ make cmake libclang
}
