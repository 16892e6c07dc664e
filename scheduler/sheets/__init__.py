"""Reading the spreadsheets that wards keep, with no database.

`opening` turns a file or pasted cells into a `Book`, and `reading` turns that into a `Reading`.
"""
