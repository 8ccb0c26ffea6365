"""Word alignment: an inner loop in compiled code that takes tables and hands tables back."""
