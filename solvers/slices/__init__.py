"""A problem cut or lengthened in time. `days.py` cuts one rule, and the others build on it.

- `windows.py`: some days with the rest unknown. It asks no more than the whole problem does.
- `subproblems.py`: some nurses and days with the rest fixed. It asks exactly as much.
- `extension.py`: the problem with the first days of the next one.
"""
