"""The ward's weights, from the nurses' own comparisons of what matters to them."""
