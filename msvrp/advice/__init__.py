"""What would help most: changes to a network, each tried by a search against a control."""
