"""The Gantt pair."""
