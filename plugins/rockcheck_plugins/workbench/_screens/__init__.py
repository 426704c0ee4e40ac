"""One module for each part of the page. They read requests, and leave the work to others."""
