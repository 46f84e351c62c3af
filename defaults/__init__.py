"""What happens when an obligation is not met in time."""
