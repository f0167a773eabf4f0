"""Reformulations. Each maps a problem forward, and points and proofs back."""
