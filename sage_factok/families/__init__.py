"""What all the parents and elements share. Nothing here is made directly."""
