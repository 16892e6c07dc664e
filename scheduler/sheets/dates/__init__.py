"""Dates as people write them, in cells, in titles and along the edge of a grid."""
