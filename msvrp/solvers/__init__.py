"""Solvers. Each has the shape `solve(task, budget) -> Plan`; see `task.py`."""
