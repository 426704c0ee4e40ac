"""Section tables: a CSV file or a sheet of a workbook, read into one block of columns.

file -> Grid (delimited, workbooks) -> Layout (layout) -> Body (body) -> Block (blocks)
"""
