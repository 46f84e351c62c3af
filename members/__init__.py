"""Institutions, their memberships, their accounts and their users."""
