"""The parts of compare_speed.py and measure_limits.py."""
