"""The page that shows the days before a period, and takes them where none are published."""
