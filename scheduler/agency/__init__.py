"""Open shifts (`gaps`), and the agency staff who fill them (`booking` and `filling`)."""
