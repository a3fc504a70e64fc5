"""What the scripts of several folders share."""
