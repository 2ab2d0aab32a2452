"""From facts and a procedure to the steps that apply."""
