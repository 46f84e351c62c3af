"""Trades, positions, and the profit and loss that they bring."""
