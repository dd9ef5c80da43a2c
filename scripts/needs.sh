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

coq_accepts() {
    local found
    found=$(coqtop -quiet 2>&1 <<<"$1") || return 1
    [[ $found != *Error* ]]
}

has_mathcomp() { coq_accepts 'From mathcomp Require all_algebra all_fingroup ring zify ssrZ.'; }

as_root() { if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi; }

# One broken source fails the update, though the packages may well be in another.
refresh_apt() { as_root apt-get update -qq >&2 || true; }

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
        brew:clang++) echo llvm ;;
        *:clang++) echo clang ;;
        *) echo "$2" ;;
    esac
}

# need TOOL...: returns once every tool is present, and otherwise exits with the command to run.
need() {
    local tool manager missing=() packages=()
    for tool in "$@"; do present "$tool" || missing+=("$tool"); done
    [ ${#missing[@]} -eq 0 ] && return 0

    for manager in apt-get dnf zypper pacman apk brew none; do has "$manager" && break; done
    read -ra packages < <(for tool in "${missing[@]}"; do package "$manager" "$tool"; done | xargs)
    say "Missing: ${missing[*]}."
    if [ "$manager" = apt-get ]; then
        say "Installing through apt: ${packages[*]}"
        refresh_apt
        as_root env DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -qq --no-install-recommends "${packages[@]}" >&2 </dev/null && return 0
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

wrong_coq() {
    say "The proofs need Coq 8.16 with MathComp 1.15, and MathComp 2 does not serve. $1"
    say "With opam and its coq-released repository, run this and then try again:"
    say "    opam install coq.8.16.1 coq-mathcomp-algebra.1.15.0 coq-mathcomp-algebra-tactics.1.0.0"
    say "Or run the script in a container, from the top of the checkout:"
    say "    docker run --rm -v \"\$PWD\":/src -w /src debian:12 scripts/check-proofs"
    exit 2
}

# Coq takes 1.5 GB, so the versions are checked before anything is installed.
need_coq() {
    local offered
    if ! has_mathcomp; then
        has apt-get || wrong_coq "It is not installed."
        refresh_apt
        offered=$(LC_ALL=C apt-cache policy libcoq-mathcomp-ssreflect | sed -n 's/^ *Candidate: //p')
        [[ $offered == 1.1[5-9].* ]] || wrong_coq "apt offers MathComp ${offered:-in no version}."
        need coqc mathcomp
    fi
    # MathComp 2 dropped the first of these names, and 2.3 the second.
    coq_accepts 'From mathcomp Require Import all_ssreflect all_algebra. Check addn_comoid. Check Num.Theory.ler_wpmul2l.' ||
        wrong_coq "A later MathComp is installed."
}
