# Sourced by start, test and .ci/run, which set $root. `prepare [EXTRAS]` leaves the project installed in $venv.

venv=$root/.venv

fail() {
    echo "$1" >&2
    exit 1
}

# OR-Tools has no build for Python 3.15, and on Intel Macs numba has none for 3.14.
suitable() {
    "$1" -c '
import platform, sys
newest = 13 if (platform.system(), platform.machine()) == ("Darwin", "x86_64") else 14
sys.exit(not (3, 11) <= sys.version_info[:2] <= (3, newest))' >/dev/null 2>&1
}

make_venv() {
    needed="Wardroster needs Python 3.11 to 3.14, or 3.11 to 3.13 on an Intel Mac."
    if [ -n "${PYTHON:-}" ] && ! suitable "$PYTHON"; then
        fail "$needed $PYTHON, which PYTHON names, is none of these."
    fi
    for python in ${PYTHON:+"$PYTHON"} python3 python3.13 python3.12 python3.11 python3.14 python; do
        if suitable "$python"; then
            echo "Using $python, which is $("$python" --version)." >&2
            "$python" -m venv --clear "$venv" && return
            rm -rf "$venv"
            fail "$python cannot make a virtual environment. On Debian and Ubuntu, install python3-venv."
        fi
    done
    fail "$needed Install one, or name it in PYTHON."
}

prepare() {
    if ! suitable "$venv/bin/python" || [ ! -f "$venv/bin/pip" ]; then
        make_venv
    fi
    # The path counts too, since an installation does not survive a move of the checkout.
    wanted=$(echo "$root" | cat - "$root/pyproject.toml" "$root/constraints.txt" | cksum)
    stamp=$venv/installed${1:+-$1}
    if [ "$(cat "$stamp" 2>/dev/null)" != "$wanted" ]; then
        echo "Installing into $venv. The first time, this takes a few minutes." >&2
        (cd "$root" && "$venv/bin/python" -m pip install --quiet --disable-pip-version-check \
            --constraint constraints.txt --editable ".${1:+[$1]}") ||
            fail "The installation failed. Fix what pip reports above, then run this again."
        echo "$wanted" >"$stamp"
        echo "$wanted" >"$venv/installed"
    fi
    # pip compiles no bytecode for a checkout, and under PYTHONDONTWRITEBYTECODE nothing else does.
    "$venv/bin/python" -m compileall -q "$root/scheduler" "$root/solvers" "$root/wards"
}
