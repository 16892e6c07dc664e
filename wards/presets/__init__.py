"""Wards to start from: two ordinary ones and those of the four papers, each with a sample."""

from wards.presets.building import PRESETS, create_ward
from wards.presets.samples import SAMPLE_KEYS, create_sample

__all__ = ["PRESETS", "SAMPLE_KEYS", "create_sample", "create_ward"]
