#!/usr/bin/env python3
"""The `wardroster` command, for use in a checkout."""

from scheduler.site.cli import main

if __name__ == "__main__":
    main()
