"""The one way in for data, and the way back out for their labels."""
