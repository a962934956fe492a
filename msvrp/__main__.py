from msvrp.cli import main

raise SystemExit(main())
