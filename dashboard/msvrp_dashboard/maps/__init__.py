"""Both plans on maps."""
