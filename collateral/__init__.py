"""Holdings and their value, margin, calls, and the movements that answer them."""
