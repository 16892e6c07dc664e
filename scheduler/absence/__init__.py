"""Sick calls: marking a nurse absent, finding replacements, and repairing the roster."""
