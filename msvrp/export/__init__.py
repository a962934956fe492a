"""Hand-outs. Each exporter is a function from a comparison to the bytes of a file."""
