"""Word alignment: an inner loop in compiled code that takes tables and hands tables back."""

# Whether each round heeds word order, which is learnt only once the table can tell words apart.
ROUNDS = (False, False, False, True)
LAST_TABLE = f"table_{len(ROUNDS)}"
