import sys

from rockcheck._cli import main

sys.exit(main())
