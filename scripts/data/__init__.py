"""Makes the tables and the trees that come from a JDK."""
