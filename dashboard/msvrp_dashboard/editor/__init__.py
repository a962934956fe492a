"""The planner's own changes to the coordinated plan."""
