"""Set-up: the project file as controls, and what is typed into them as edits of that file."""
