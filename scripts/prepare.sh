# Sourced by start and test, which set $root. `prepare [EXTRAS]` leaves the project installed in $venv.

venv=$root/.venv

fail() {
    echo "$1" >&2
    exit 1
}

recent_enough() {
    "$1" -c 'import sys; sys.exit(sys.version_info < (3, 11))' >/dev/null 2>&1
}

make_venv() {
    for python in ${PYTHON:+"$PYTHON"} python3 python3.13 python3.12 python3.11 python3.14 python; do
        if recent_enough "$python"; then
            "$python" -m venv --clear "$venv" && return
            rm -rf "$venv"
            fail "$python cannot make a virtual environment. On Debian and Ubuntu, install python3-venv."
        fi
    done
    fail "Wardroster needs Python 3.11 or later. Install it, or name it in PYTHON."
}

prepare() {
    if ! recent_enough "$venv/bin/python" || [ ! -f "$venv/bin/pip" ]; then
        make_venv
    fi
    # The path counts too, since an installation does not survive a move of the checkout.
    wanted=$(echo "$root" | cat - "$root/pyproject.toml" "$root/constraints.txt" | cksum)
    stamp=$venv/installed${1:+-$1}
    if [ "$(cat "$stamp" 2>/dev/null)" != "$wanted" ]; then
        echo "Installing into $venv. The first time, this takes a few minutes." >&2
        (cd "$root" && "$venv/bin/python" -m pip install --quiet --disable-pip-version-check \
            --constraint constraints.txt --editable ".${1:+[$1]}") ||
            fail "The installation failed. Mend what pip reports above, then run this again."
        echo "$wanted" >"$stamp"
        echo "$wanted" >"$venv/installed"
    fi
    # pip compiles no bytecode for a checkout, and under PYTHONDONTWRITEBYTECODE nothing else does.
    "$venv/bin/python" -m compileall -q "$root/scheduler" "$root/solvers" "$root/wards"
}
