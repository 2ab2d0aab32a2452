"""What a sheet says, in no particular format."""
