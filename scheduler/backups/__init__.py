"""The whole database as one file, which either kind of database can write and read."""
