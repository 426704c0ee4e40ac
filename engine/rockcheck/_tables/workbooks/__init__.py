"""XLSX, XLS and ODS workbooks as grids."""
