"""The base that every app stands on."""
