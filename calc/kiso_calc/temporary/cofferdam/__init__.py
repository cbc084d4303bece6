"""Double-wall cofferdams, strutted and self-standing."""
