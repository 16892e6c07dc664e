"""From bytes to sheets of text: one module for each family of formats."""
