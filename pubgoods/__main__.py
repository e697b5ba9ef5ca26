"""`python -m pubgoods` is the `pubgoods` command."""

from pubgoods.cli import main

raise SystemExit(main())
