"""The reports of the studies. Each study lays out one page, which text and HTML both render."""
